//! Boolean results and half-space clippings.

use super::primitive::rectangle;
use super::{Reader, Soup};
use crate::error::Read;
use crate::schema::Class;
use crate::step::Entity;
use glam::{DVec3, dvec3};
use manifold_rust::manifold::Manifold;
use manifold_rust::types::{Error, MeshGL64};
use rustc_hash::FxHashMap;

/// Faces that meet at less than this angle's cosine are one smooth surface.
const CREASE: f64 = 0.85;

/// The most steps that are taken one by one. In a longer chain each would go through all that the
/// others left, so they are combined pairwise first.
const SHORT: usize = 8;

#[derive(Clone, Copy)]
enum Operator {
    Intersection,
    Difference,
    Union,
}

/// The order in which a `Change` is applied.
const OPERATORS: [Operator; 3] = [Operator::Intersection, Operator::Difference, Operator::Union];

/// What is kept, then taken, then added. Any run of steps amounts to one.
type Change = [Option<Manifold>; 3];

fn change(operator: Operator, tool: Manifold) -> Change {
    let mut change = Change::default();
    change[operator as usize] = Some(tool);
    change
}

fn is_half_space(operand: &Entity<'_>) -> bool {
    matches!(operand.class, Class::HalfSpaceSolid | Class::PolygonalBoundedHalfSpace)
}

impl Reader<'_> {
    /// `base` after each of `steps`, the last first.
    pub(super) fn booleans(&mut self, base: Entity<'_>, steps: &[Entity<'_>]) -> Read<Soup> {
        let outer = self.scope;
        let result = self.chain(base, steps);
        self.scope = outer;
        result
    }

    fn chain(&mut self, base: Entity<'_>, steps: &[Entity<'_>]) -> Read<Soup> {
        let (outer, mut own) = (self.scope, None);
        let mut operands = vec![(base, Operator::Union, self.operand(base, &mut own)?)];
        if own.is_none() && !is_half_space(&base) {
            return Ok(Soup::default());
        }
        for step in steps.iter().rev() {
            let operator = match step.first() {
                operator if operator.is("DIFFERENCE") => Operator::Difference,
                operator if operator.is("UNION") => Operator::Union,
                operator if operator.is("INTERSECTION") => Operator::Intersection,
                operator => return Err(operator.fault("no known operator")),
            };
            let operand = step.get("SecondOperand").entity()?;
            operands.push((operand, operator, self.operand(operand, &mut own)?));
        }
        // A half space has no end, unless a solid of this chain or the one that it cuts gives it one.
        let is_bounded = !is_half_space(&base)
            || operands
                .iter()
                .any(|(_, operator, soup)| matches!(operator, Operator::Intersection) && soup.is_some());
        let scope = if is_bounded { own } else { outer };
        let (origin, reach) = scope.ok_or_else(|| base.fault("has no end, and nothing bounds it"))?;
        let mut changes = Vec::new();
        for (operand, operator, soup) in operands {
            let tool = match soup {
                Some(soup) => manifold(operand, &soup, origin)?,
                None => self.half_space(operand, origin, reach)?,
            };
            changes.push(change(operator, tool));
        }
        self.outcome(steps[0], changes, origin)
    }

    /// An operand's triangles, which `scope` is widened to reach. A half space has none yet.
    fn operand(&mut self, operand: Entity<'_>, scope: &mut Option<(DVec3, f64)>) -> Read<Option<Soup>> {
        if is_half_space(&operand) {
            return Ok(None);
        }
        let soup = self.item(operand)?;
        if let Some((origin, reach)) = scope.or(soup.points.first().map(|&first| (first, 1.0))) {
            *scope =
                Some((origin, soup.points.iter().map(|point| point.distance(origin)).fold(reach, f64::max)));
            self.scope = *scope;
        }
        Ok(Some(soup))
    }

    /// `solid` less each of `tools`.
    pub fn subtracted(
        &mut self,
        owner: Entity<'_>,
        solid: &Soup,
        tools: &[(Entity<'_>, &Soup)],
    ) -> Read<Soup> {
        let origin = solid.points.first().copied().unwrap_or_default();
        let mut changes = vec![change(Operator::Union, manifold(owner, solid, origin)?)];
        for (opening, tool) in tools {
            changes.push(change(Operator::Difference, manifold(*opening, tool, origin)?));
        }
        self.outcome(owner, changes, origin)
    }

    /// What `changes` make, of which the first adds the base.
    fn outcome(&mut self, owner: Entity<'_>, mut changes: Vec<Change>, origin: DVec3) -> Read<Soup> {
        let mut rest = changes.split_off(1);
        while rest.len() > SHORT {
            let mut pairs = std::mem::take(&mut rest).into_iter();
            while let Some(first) = pairs.next() {
                rest.push(self.followed(owner, first, pairs.next().unwrap_or_default())?);
            }
        }
        let mut result = changes.pop().and_then(|[_, _, base]| base);
        for change in &rest {
            result = self.changed(owner, result, change)?;
        }
        Ok(result.map(|result| shaded(&result.get_mesh_gl64(-1), origin)).unwrap_or_default())
    }

    /// The change that two make, one after the other.
    fn followed(&mut self, owner: Entity<'_>, [kept, taken, added]: Change, next: Change) -> Read<Change> {
        let added = self.changed(owner, added, &next)?;
        let mut both = |operator, a: Option<Manifold>, b: Option<Manifold>| match (a, b) {
            (Some(a), Some(b)) => self.combined(owner, operator, &a, &b).map(Some),
            (a, b) => Ok(a.or(b)),
        };
        let [also_kept, also_taken, _] = next;
        Ok([both(Operator::Intersection, kept, also_kept)?, both(Operator::Union, taken, also_taken)?, added])
    }

    /// `None` is the empty solid.
    fn changed(
        &mut self,
        owner: Entity<'_>,
        mut solid: Option<Manifold>,
        change: &Change,
    ) -> Read<Option<Manifold>> {
        for (operator, tool) in OPERATORS.into_iter().zip(change) {
            solid = match (solid, tool, operator) {
                (Some(solid), Some(tool), _) => Some(self.combined(owner, operator, &solid, tool)?),
                (None, tool, Operator::Union) => tool.clone(),
                (solid, ..) => solid,
            };
        }
        Ok(solid)
    }

    fn combined(
        &mut self,
        owner: Entity<'_>,
        operator: Operator,
        a: &Manifold,
        b: &Manifold,
    ) -> Read<Manifold> {
        /// What an operation costs however small its solids are, in triangles.
        const OVERHEAD: usize = 100;
        self.spend(owner, (a.num_tri() + b.num_tri()) / 2 + OVERHEAD)?;
        Ok(match operator {
            Operator::Intersection => a.intersection(b),
            Operator::Difference => a.difference(b),
            Operator::Union => a.union(b),
        })
    }

    /// As much of a half space as lies within `reach` of `origin`.
    fn half_space(&mut self, half: Entity<'_>, origin: DVec3, reach: f64) -> Read<Manifold> {
        let plane = half.first().entity()?;
        if plane.class != Class::Plane {
            return Err(plane.unsupported("boundary of a half space"));
        }
        let frame = self.ifc.frame(plane.first())?;
        let near = frame.inverse().transform_point3(origin);
        let (side, depth) = (dvec3(2.0 * reach, 2.0 * reach, 0.0), near.z.abs() + 2.0 * reach);
        // The flag says that the normal points away from the material.
        let heights =
            if half.get("AgreementFlag").flag() == Some(false) { [0.0, depth] } else { [-depth, 0.0] };
        let slab = manifold(
            half,
            &self
                .prism(half, rectangle(near.with_z(0.0) - side, near.with_z(0.0) + side), heights)?
                .placed(&frame),
            origin,
        )?;
        let Some(boundary) = half.get("PolygonalBoundary").optional()? else { return Ok(slab) };
        let (position, boundary) = (self.ifc.frame(half.get("Position"))?, self.curve(boundary)?);
        let middle = position.inverse().transform_point3(origin).z;
        let prism =
            self.prism(half, boundary, [middle - 1.5 * reach, middle + 1.5 * reach])?.placed(&position);
        Ok(manifold(half, &prism, origin)?.intersection(&slab))
    }
}

/// The solid with its vertices welded, measured from `origin` on a grid of a nanometre.
fn manifold(owner: Entity<'_>, soup: &Soup, origin: DVec3) -> Read<Manifold> {
    let mut mesh = MeshGL64 { num_prop: 3, ..MeshGL64::default() };
    let mut welder = jamb_profiles::Welder::exact();
    let snapped = soup.points.iter().map(|point| ((point - origin) * 1e9).round() / 1e9);
    let indices: Vec<u64> = snapped.map(|point| welder.number(point).into()).collect();
    mesh.vert_properties.extend(welder.into_points().iter().flat_map(DVec3::to_array));
    let triangles = soup.triangles.iter().map(|triangle| triangle.map(|index| indices[index as usize]));
    mesh.tri_verts.extend(triangles.filter(|[a, b, c]| a != b && b != c && c != a).flatten());
    let solid = Manifold::from_mesh_gl64(&mesh);
    if solid.status() == Error::NoError {
        Ok(solid)
    } else {
        Err(owner.fault("is an operand of a boolean, but no closed solid"))
    }
}

/// The triangles, with normals that are smooth but at creases.
fn shaded(mesh: &MeshGL64, origin: DVec3) -> Soup {
    let point = |index: u64| DVec3::from_slice(&mesh.vert_properties[(index * mesh.num_prop) as usize..]);
    let triangles = mesh.tri_verts.as_chunks::<3>().0;
    let normal = |triangle: &[u64; 3]| {
        (point(triangle[1]) - point(triangle[0]))
            .cross(point(triangle[2]) - point(triangle[0]))
            .normalize_or(DVec3::Z)
    };
    let mut around: FxHashMap<u64, Vec<DVec3>> = FxHashMap::default();
    for (triangle, &corner) in
        triangles.iter().flat_map(|triangle| triangle.iter().map(move |corner| (triangle, corner)))
    {
        let faces = around.entry(corner).or_default();
        if faces.len() < 64 && faces.iter().all(|face| face.dot(normal(triangle)) < 1.0 - 1e-9) {
            faces.push(normal(triangle));
        }
    }
    let mut soup = Soup::default();
    for triangle in triangles {
        let (own, base) = (normal(triangle), soup.points.len() as u32);
        soup.points.extend(triangle.map(|corner| point(corner) + origin));
        soup.normals.extend(triangle.map(|corner| {
            around[&corner]
                .iter()
                .filter(|face| face.dot(own) > CREASE)
                .sum::<DVec3>()
                .normalize_or(own)
                .as_vec3()
        }));
        soup.triangles.push([base, base + 1, base + 2]);
    }
    soup
}
