//! The lines of a drawing that show, with its blocks unfolded.

use super::entity::sides;
use super::records::Record;
use super::tables::Tables;
use super::text::Name;
use glam::{DAffine2, DVec2, dvec2};
use jamb_kernel::Segment;

/// How deep blocks may nest, and how many entities they may unfold to.
const MAX_DEPTH: usize = 16;
const MAX_ENTITIES: usize = 200_000;

/// What the entities of a block take from its insert.
struct Inherited<'a> {
    map: DAffine2,
    /// For those on layer 0.
    layer: Name,
    /// For those whose linetype is `BYBLOCK`.
    is_dashed: bool,
    /// The innermost insert that is scaled unevenly.
    stretched: Option<&'a Record<'a>>,
    depth: usize,
}

pub(super) struct Tracer<'a> {
    tables: &'a Tables<'a>,
    /// The only layer that counts, whether it shows or not.
    wanted: Option<Name>,
    heeds_dashed_layers: bool,
    segments: Vec<Segment>,
    budget: usize,
}

fn refusal(insert: &Record<'_>, problem: &str) -> String {
    format!(
        "the block \"{}\" that line {} inserts {problem}",
        insert.text(2).unwrap_or_default(),
        insert.line
    )
}

/// Whether circles stay circles.
fn is_even(map: &DAffine2) -> bool {
    /// The share by which two scales may differ through rounding.
    const ROUNDING: f64 = 1e-9;
    let [x, y] = [map.x_axis, map.y_axis];
    let slack = ROUNDING * x.length();
    x.perp().abs_diff_eq(y, slack) || x.perp().abs_diff_eq(-y, slack)
}

impl<'a> Tracer<'a> {
    /// In metres, if the drawing's unit is so many `metres`. Where all lines are on dashed layers, none is a guide.
    pub fn lines(
        entities: &'a [Record<'a>],
        tables: &'a Tables<'a>,
        layer: Option<&str>,
        metres: f64,
    ) -> Result<Vec<Segment>, String> {
        let map = DAffine2::from_scale(DVec2::splat(metres));
        let top = Inherited { map, layer: Name::of("0"), is_dashed: false, stretched: None, depth: 0 };
        let traced = |heeds_dashed_layers: bool| {
            let wanted = layer.map(Name::of);
            let mut tracer =
                Self { tables, wanted, heeds_dashed_layers, segments: Vec::new(), budget: MAX_ENTITIES };
            tracer.trace(entities, &top).map(|()| tracer.segments)
        };
        let solid = traced(true)?;
        if solid.is_empty() { traced(false) } else { Ok(solid) }
    }

    fn spend(&mut self, entities: usize) -> Result<(), String> {
        self.budget = self.budget.checked_sub(entities).ok_or("it has too many entities for one section")?;
        Ok(())
    }

    fn trace(&mut self, entities: &'a [Record<'a>], inherited: &Inherited<'a>) -> Result<(), String> {
        /// So many pairs of a long polyline count as one more entity, and so many letters of its names.
        const PAIRS: usize = 16;
        const LETTERS: usize = 256;
        for (index, entity) in entities.iter().enumerate() {
            let letters: usize =
                [2, 6, 8].into_iter().filter_map(|code| entity.text(code)).map(str::len).sum();
            self.spend(1 + entity.pairs.len() / PAIRS + letters / LETTERS)?;
            let Some(own) = self.shown(entity, inherited)? else { continue };
            if entity.kind == "INSERT" {
                self.insert(entity, own)?;
                continue;
            }
            let sides = sides(entity, &entities[index + 1..])?;
            if let Some(insert) =
                own.stretched.filter(|_| !is_even(&own.map) && sides.iter().any(Segment::is_arc))
            {
                return Err(refusal(insert, "has arcs and is scaled unevenly; explode it"));
            }
            self.segments.extend(sides.iter().map(|side| side.transformed(&own.map)));
        }
        Ok(())
    }

    /// The map, layer and linetype of an entity, if it counts. An insert counts if some of its block may.
    fn shown(&self, entity: &Record<'_>, inherited: &Inherited<'a>) -> Result<Option<Inherited<'a>>, String> {
        let name =
            entity.text(8).filter(|&layer| layer != "0").map_or_else(|| inherited.layer.clone(), Name::of);
        let layer = self.tables.layer(&name);
        let linetype = Name::of(entity.text(6).unwrap_or("BYLAYER"));
        let is_dashed = match linetype.text() {
            "BYLAYER" => layer.is_dashed && self.heeds_dashed_layers && self.wanted.as_ref() != Some(&name),
            "BYBLOCK" => inherited.is_dashed,
            _ => self.tables.is_dashed(&linetype),
        };
        let counts = match (&self.wanted, entity.kind) {
            (Some(_), "INSERT") => true,
            (None, "INSERT") => !layer.is_frozen,
            (Some(wanted), _) => *wanted == name && !is_dashed,
            (None, _) => !(layer.is_frozen || layer.is_off || is_dashed),
        };
        let is_invisible = entity.text(60) == Some("1");
        let is_on_paper = entity.text(67) == Some("1");
        if !counts || is_invisible || is_on_paper {
            return Ok(None);
        }
        // An entity that was mirrored is often stored as seen from below.
        let is_from_below = entity.kind != "LINE" && entity.number(230, 1.0)? < 0.0;
        let map = inherited.map * DAffine2::from_scale(dvec2(if is_from_below { -1.0 } else { 1.0 }, 1.0));
        Ok(Some(Inherited { map, layer: name, is_dashed, ..*inherited }))
    }

    /// One copy of a block, or an array of them. The array turns with the block, but does not scale.
    fn insert(&mut self, insert: &'a Record<'a>, mut own: Inherited<'a>) -> Result<(), String> {
        let block = self.tables.blocks.get(&Name::of(insert.text(2).unwrap_or_default()));
        let block = *block.ok_or_else(|| refusal(insert, "is not there"))?;
        if own.depth == MAX_DEPTH {
            return Err(refusal(insert, "holds itself"));
        }
        let scale = DAffine2::from_scale(dvec2(insert.number(41, 1.0)?, insert.number(42, 1.0)?));
        let within = scale * DAffine2::from_translation(-block.head.point(10)?);
        let place = own.map
            * DAffine2::from_angle_translation(insert.number(50, 0.0)?.to_radians(), insert.point(10)?);
        own.depth += 1;
        own.stretched = if is_even(&scale) { own.stretched } else { Some(insert) };
        let pitch = dvec2(insert.number(44, 0.0)?, insert.number(45, 0.0)?);
        // Copies in one place are one copy.
        let count = |code: i32, pitch: f64| {
            insert.number(code, 1.0).map(|count| if pitch == 0.0 { 1 } else { count.max(1.0) as u32 })
        };
        let columns = count(70, pitch.x)?;
        for row in 0..count(71, pitch.y)? {
            for column in 0..columns {
                self.spend(1)?;
                own.map =
                    place * DAffine2::from_translation(pitch * dvec2(column.into(), row.into())) * within;
                self.trace(block.entities, &own)?;
            }
        }
        Ok(())
    }
}
