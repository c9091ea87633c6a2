//! A warped copy of one representation item, in the same kind of geometry.

use super::lists::LAYERED;
use super::warp::{SAME, Warp};
use super::{Editor, raw};
use crate::geometry::Reader;
use crate::relations::Link;
use crate::schema::Class;
use crate::step::{Entity, Value};
use crate::write::patch::is_a;
use crate::write::records::{Ref, list};
use crate::{Id, limits};
use glam::{DAffine3, DVec3};
use jamb_kernel::step_real;
use rustc_hash::FxHashMap;

/// Copies the records of one item. Each method gives `None` where the kind of geometry cannot hold the result.
pub(super) struct Copier<'e, 'a> {
    pub editor: &'e mut Editor<'a>,
    pub warp: Warp,
    known: FxHashMap<Id, Ref>,
    depth: usize,
}

fn negated(flag: Value<'_>) -> String {
    if flag.flag() == Some(false) { ".T." } else { ".F." }.into()
}

/// A list, backwards from its second item on, so that a face is still divided in the same way.
fn reversed(mut items: Vec<String>) -> String {
    items.get_mut(1..).unwrap_or_default().reverse();
    list(items)
}

fn reversed_ring(ring: Value<'_>) -> String {
    reversed(ring.items().map(raw).collect())
}

impl<'a> Editor<'a> {
    /// Gives the copy of a record the styles, the colours and the layer of the original.
    pub(super) fn dress(&mut self, old: Entity<'_>, new: Ref) {
        let ifc = self.ifc;
        for styled in ifc.follow(old.id, Link::Style) {
            self.rewrite.copy(styled, vec![("Item", new.to_string())]);
        }
        for colours in ifc
            .follow(old.id, Link::ColourMap)
            .filter(|_| !self.warped.faceted.contains(&new))
            .collect::<Vec<_>>()
        {
            self.rewrite.copy(colours, vec![("MappedTo", new.to_string())]);
        }
        self.join(LAYERED, old.id, new);
    }
}

impl<'e, 'a> Copier<'e, 'a> {
    pub fn new(editor: &'e mut Editor<'a>, warp: Warp) -> Self {
        Self { editor, warp, known: FxHashMap::default(), depth: 0 }
    }

    /// One for a part of this item that has another warp.
    pub fn inner(&mut self, warp: Warp) -> Copier<'_, 'a> {
        Copier { depth: self.depth, ..Copier::new(self.editor, warp) }
    }

    /// An item that does not move is its own copy, and one that moves whole keeps its curved faces.
    pub fn item(&mut self, item: Entity<'a>) -> Option<Ref> {
        let is_drawn = item.class.is_curve() || item.class == Class::GeometricSet;
        if is_drawn || self.warp.isometry().is_some() {
            return self.record(item);
        }
        let warp = self.warp.clone().with_swings(Vec::new());
        let points = Reader::new(self.editor.ifc).item(item).map(|soup| soup.points).unwrap_or_default();
        match warp.isometry_on(&points) {
            Some(map) if map.abs_diff_eq(DAffine3::IDENTITY, SAME) => Some(Ref(item.id)),
            Some(map) => self.inner(Warp::rigid(map)).record(item),
            None => self.inner(warp).record(item),
        }
    }

    pub fn record(&mut self, record: Entity<'a>) -> Option<Ref> {
        if let Some(&known) = self.known.get(&record.id) {
            return Some(known);
        } else if self.depth >= limits::DEPTH {
            return None;
        }
        self.depth += 1;
        let copy = self.by_class(record);
        self.depth -= 1;
        let copy = copy?;
        if copy.0 != record.id && record.class != Class::CartesianPoint {
            self.editor.dress(record, copy);
        }
        self.known.insert(record.id, copy);
        Some(copy)
    }

    fn by_class(&mut self, record: Entity<'a>) -> Option<Ref> {
        use Class::*;
        let is_mirror = self.warp.is_mirror();
        match record.class {
            CartesianPoint => self.point(record),
            CartesianPointList2D | CartesianPointList3D => self.point_list(record),
            PolyLoop if is_mirror => {
                let corners =
                    record.first().items().map(|corner| self.value(corner)).collect::<Option<_>>()?;
                Some(self.editor.rewrite.copy(record, vec![("Polygon", reversed(corners))]))
            }
            FaceBound if is_mirror && record.first().found()?.class != PolyLoop => {
                self.with(record, vec![("Orientation", negated(record.get("Orientation")))])
            }
            FacetedBrep
            | FaceBasedSurfaceModel
            | ShellBasedSurfaceModel
            | ClosedShell
            | ConnectedFaceSet
            | Face
            | FaceBound
            | PolyLoop
            | CompositeCurveSegment
            | CsgSolid => self.with(record, Vec::new()),
            TriangulatedFaceSet | PolygonalFaceSet => self.face_set(record),
            ExtrudedAreaSolid => self.extrusion(record),
            BooleanResult => {
                let mut operand = |name| Some((name, self.item(record.get(name).found()?)?.to_string()));
                let operands = vec![operand("FirstOperand")?, operand("SecondOperand")?];
                self.with(record, operands)
            }
            GeometricSet => {
                let elements =
                    record.first().all_found().map(|own| self.item(own)).collect::<Option<Vec<_>>>()?;
                self.with(record, vec![("Elements", list(elements))])
            }
            BoundingBox => self.bounding_box(record),
            TextLiteral if is_a(&record, "IfcAnnotationFillArea") => self.with(record, Vec::new()),
            // Text must stay readable.
            TextLiteral => Some(Ref(record.id)),
            class if class.is_curve() => self.curve(record),
            _ => self.rigid(record, self.warp.isometry()?),
        }
    }

    /// Curved faces and swept solids, which can only be moved whole.
    ///
    /// A mirrored placement keeps its x and y and reverses its z, so that it stays right-handed and all that is
    /// drawn in its plane stays as it is.
    fn rigid(&mut self, record: Entity<'a>, map: DAffine3) -> Option<Ref> {
        use Class::*;
        let is_mirror = self.warp.is_mirror();
        match record.class {
            Direction => {
                let direction = map.transform_vector3(record.first().vector().ok()?);
                let count = record.first().items().count().min(3);
                Some(self.editor.rewrite.records.direction(&direction.as_ref()[..count]))
            }
            Axis2Placement3D => {
                let frame = self.editor.ifc.frame_of(record).ok()?;
                Some(self.axes(map * frame))
            }
            FaceSurface if is_mirror => match record.get("FaceSurface").found()?.class {
                // These face away from their axis, whichever way that runs.
                CylindricalSurface | SphericalSurface | ToroidalSurface => self.with(record, Vec::new()),
                _ => self.with(record, vec![("SameSense", negated(record.get("SameSense")))]),
            },
            HalfSpaceSolid if is_mirror => {
                self.with(record, vec![("AgreementFlag", negated(record.get("AgreementFlag")))])
            }
            FaceSurface
            | HalfSpaceSolid
            | Vector
            | EdgeLoop
            | OrientedEdge
            | EdgeCurve
            | VertexLoop
            | VertexPoint
            | Plane
            | CylindricalSurface
            | SphericalSurface
            | ToroidalSurface
            | BSplineSurfaceWithKnots
            | SweptDiskSolid
            | Sphere => self.with(record, Vec::new()),
            PolygonalBoundedHalfSpace if !is_mirror => {
                self.with(record, vec![("PolygonalBoundary", raw(record.get("PolygonalBoundary")))])
            }
            _ if is_mirror || record.class.position_of("Position").is_none() => None,
            _ => {
                let position = self.axes(map * self.editor.ifc.frame(record.get("Position")).ok()?);
                Some(self.editor.rewrite.copy(record, vec![("Position", position.to_string())]))
            }
        }
    }

    /// The placement with the origin, the x and the y of `frame`.
    pub fn axes(&mut self, frame: DAffine3) -> Ref {
        self.editor.rewrite.records.axes(frame.translation, frame.x_axis.cross(frame.y_axis), frame.x_axis)
    }

    /// A copy with these attributes, and with copies of all that its others refer to. It is the record itself
    /// if nothing differs.
    pub fn with(&mut self, record: Entity<'a>, given: Vec<(&str, String)>) -> Option<Ref> {
        let mut attributes = Vec::new();
        let mut is_same = true;
        for (index, value) in record.values().enumerate() {
            let own = given.iter().find(|(name, _)| record.class.position_of(name) == Some(index));
            let text = own.map(|(_, text)| text.clone()).or_else(|| self.value(value))?;
            is_same &= text.as_bytes() == value.raw();
            attributes.push(text);
        }
        let add =
            || self.editor.rewrite.records.add(format_args!("{}{}", record.class_name(), list(attributes)));
        Some((!is_same).then(add).unwrap_or(Ref(record.id)))
    }

    fn value(&mut self, value: Value<'a>) -> Option<String> {
        if value.id().is_some() {
            Some(self.record(value.found()?)?.to_string())
        } else if value.is_list() && value.raw().contains(&b'#') {
            Some(list(value.items().map(|item| self.value(item)).collect::<Option<Vec<_>>>()?))
        } else {
            Some(raw(value))
        }
    }

    /// The text of two or three coordinates, warped. They are as they were if they do not move.
    fn coordinates(&self, coordinates: Value<'_>) -> Option<String> {
        let point = coordinates.vector().ok()? * self.editor.ifc.unit();
        if !self.warp.moves(point) {
            return Some(raw(coordinates));
        }
        let count = coordinates.items().count().min(3);
        Some(self.editor.rewrite.records.coordinates(&self.warp.point(point).as_ref()[..count]))
    }

    fn point(&mut self, point: Entity<'a>) -> Option<Ref> {
        let coordinates = self.coordinates(point.first())?;
        if coordinates.as_bytes() == point.first().raw() {
            return Some(Ref(point.id));
        }
        Some(self.editor.rewrite.records.share(format_args!("IFCCARTESIANPOINT({coordinates})")))
    }

    fn point_list(&mut self, points: Entity<'a>) -> Option<Ref> {
        let all = points.first().items().map(|point| self.coordinates(point)).collect::<Option<Vec<_>>>()?;
        self.with(points, vec![("CoordList", list(all))])
    }

    fn face_set(&mut self, set: Entity<'a>) -> Option<Ref> {
        let mut given = Vec::new();
        let is_mirror = self.warp.is_mirror();
        if set.class == Class::PolygonalFaceSet {
            // Each face belongs to one set.
            let faces: Vec<Ref> = set.get("Faces").all_found().map(|face| self.indexed_face(face)).collect();
            given.push(("Faces", list(faces)));
        } else if is_mirror {
            given.push(("CoordIndex", list(set.get("CoordIndex").items().map(reversed_ring))));
        }
        if let Some(map) = self.warp.isometry().filter(|_| set.get("Normals").is_list()) {
            /// The decimals of a unit vector.
            const DECIMALS: usize = 9;
            let turned = |normal: Value<'_>| {
                let turned = map.transform_vector3(normal.vector().ok()?);
                Some(list(turned.to_array().map(|share| step_real(share, DECIMALS))))
            };
            given
                .push(("Normals", list(set.get("Normals").items().map(turned).collect::<Option<Vec<_>>>()?)));
        }
        self.with(set, given)
    }

    fn indexed_face(&mut self, face: Entity<'a>) -> Ref {
        let mut changes = Vec::new();
        if self.warp.is_mirror() {
            changes.push(("CoordIndex", reversed_ring(face.first())));
            let holes = face.get("InnerCoordIndices");
            changes.extend(
                holes.is_set().then(|| ("InnerCoordIndices", list(holes.items().map(reversed_ring)))),
            );
        }
        let copy = self.editor.rewrite.copy(face, changes);
        self.editor.dress(face, copy);
        copy
    }

    fn bounding_box(&mut self, bounds: Entity<'a>) -> Option<Ref> {
        const SIZES: [&str; 3] = ["XDim", "YDim", "ZDim"];
        let ifc = self.editor.ifc;
        let corner = ifc.point(bounds.first()).ok()?;
        let size = DVec3::from(SIZES.map(|name| ifc.length(bounds.get(name)).unwrap_or(0.0)));
        let warp = self.warp.clone().with_swings(Vec::new());
        let [first, opposite] = [corner, corner + size].map(|corner| warp.point(corner));
        let records = &mut self.editor.rewrite.records;
        let mut given = vec![("Corner", records.point(first.min(opposite).as_ref()).to_string())];
        given.extend(
            SIZES.into_iter().zip((opposite - first).abs().to_array().map(|size| records.length(size))),
        );
        self.with(bounds, given)
    }
}
