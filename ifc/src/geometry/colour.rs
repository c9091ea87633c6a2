//! One item's triangles, split where its faces, shells or elements differ in colour.

use super::faceted::Shared;
use super::{Reader, Soup};
use crate::error::Read;
use crate::limits;
use crate::relations::Link;
use crate::schema::Class;
use crate::step::{Entity, Value};
use jamb_kernel::Appearance;

/// Beyond so many, the colours of an item's faces are a picture, and no materials.
const MOST_COLOURS: usize = 64;

type Coloured = Vec<(Soup, Option<Appearance>)>;

impl Reader<'_> {
    /// An item's triangles. `style` is for those that have none of their own.
    pub fn coloured(&mut self, item: Entity<'_>, style: Option<Appearance>) -> Read<Coloured> {
        use Class::*;
        let ifc = self.ifc;
        let has_styles = |holder: Value<'_>| {
            holder
                .items()
                .any(|part| part.id().is_some_and(|id| ifc.targets(id, Link::Style).next().is_some()))
        };
        let has_styled_faces = |faces: Value<'_>| ifc.has_styled_faces() && has_styles(faces);
        let has_styled_shells = || {
            has_styles(item.first())
                || ifc.has_styled_faces() && item.first().all_found().any(|shell| has_styles(shell.first()))
        };
        match item.class {
            _ if self.is_uncoloured => Ok(vec![(self.item(item)?, None)]),
            TriangulatedFaceSet | PolygonalFaceSet
                if let Some(map) = ifc.linked(item.id, Link::ColourMap) =>
            {
                self.by_colour_map(item, map, style)
            }
            PolygonalFaceSet if has_styled_faces(item.get("Faces")) => {
                self.by_face(item, item.get("Faces"), style)
            }
            ClosedShell | ConnectedFaceSet if has_styled_faces(item.first()) => {
                self.by_face(item, item.first(), style)
            }
            FacetedBrep if item.get("Voids").is_set() => {
                let of_shell = item.first().id().and_then(|shell| ifc.style_of(shell));
                Ok(vec![(self.item(item)?, of_shell.or(style))])
            }
            FacetedBrep | FaceBasedSurfaceModel | ShellBasedSurfaceModel | GeometricSet
                if has_styled_shells() =>
            {
                let mut all = Vec::new();
                for part in item.first().entities() {
                    let part = part?;
                    let own = ifc.style_of(part.id).or_else(|| style.clone());
                    all.extend(self.nested(item, |reader| reader.coloured(part, own))?);
                }
                Ok(all)
            }
            _ => Ok(vec![(self.item(item)?, style.or_else(|| self.operand_style(item)))]),
        }
    }

    /// The style of the solid that a boolean result is cut from.
    fn operand_style(&self, item: Entity<'_>) -> Option<Appearance> {
        let operand = |result: &Entity<'_>| {
            let operand =
                if result.class == Class::CsgSolid { result.first() } else { result.get("FirstOperand") };
            self.ifc.step.entity(operand.id()?)
        };
        let operands = std::iter::successors(operand(&item), operand);
        operands.take(limits::BOOLEANS + 1).find_map(|operand| self.ifc.style_of(operand.id))
    }

    fn by_face(&mut self, item: Entity<'_>, faces: Value<'_>, style: Option<Appearance>) -> Read<Coloured> {
        let (mut looks, mut of_face) = (Vec::new(), Vec::new());
        for face in faces.items() {
            let look = face.id().and_then(|id| self.ifc.style_of(id)).or_else(|| style.clone());
            of_face.push(looks.iter().position(|known| *known == look).unwrap_or_else(|| {
                looks.push(look);
                looks.len() - 1
            }));
            if looks.len() > MOST_COLOURS {
                return Ok(vec![(self.item(item)?, style)]);
            }
        }
        if looks.len() == 1 {
            return Ok(vec![(self.item(item)?, looks.swap_remove(0))]);
        }
        let mut soups = vec![Soup::default(); looks.len()];
        if item.class == Class::PolygonalFaceSet {
            for (index, soup) in soups.iter_mut().enumerate() {
                *soup = self.face_set(item, |face| of_face[face] == index)?;
            }
        } else {
            let mut shared = Shared::default();
            for (face, index) in faces.entities().zip(of_face) {
                self.face(face?, &mut shared, &mut soups[index])?;
            }
        }
        Ok(soups.into_iter().zip(looks).collect())
    }

    fn by_colour_map(
        &mut self,
        item: Entity<'_>,
        map: Entity<'_>,
        style: Option<Appearance>,
    ) -> Read<Coloured> {
        let colours = map
            .get("Colours")
            .entity()?
            .first()
            .items()
            .map(|colour| colour.vector())
            .collect::<Read<Vec<_>>>()?;
        let of_face = map
            .get("ColourIndex")
            .items()
            .map(|index| index.index(colours.len()))
            .collect::<Read<Vec<_>>>()?;
        let opacity = map.get("Opacity").number_or(1.0)? as f32;
        let mut used = of_face.clone();
        used.sort_unstable();
        used.dedup();
        if used.len() <= 1 || used.len() > MOST_COLOURS {
            let colour =
                used.first().map(|&index| Appearance::new("", colours[index].as_vec3().into(), opacity));
            return Ok(vec![(self.item(item)?, style.or(colour))]);
        }
        let part = |index: usize| {
            let soup = self.face_set(item, |face| *of_face.get(face).unwrap_or(&of_face[0]) == index)?;
            Ok((soup, Some(Appearance::new("", colours[index].as_vec3().into(), opacity))))
        };
        used.into_iter().map(part).collect()
    }
}
