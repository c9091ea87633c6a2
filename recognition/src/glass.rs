//! Which pieces are glass, and which are no part of the element at all.

use crate::extent::{Extent, TOUCH, Y};
use crate::measure::overlap;
use crate::piece::{Piece, area_of};
use crate::sheet::Sheet;
use crate::{Basis, names};
use jamb_kernel::Kind;
use jamb_profiles::polygon::{covers, sides};

/// A transparent sheet is glass if it is this many times as broad as it is thick. Frames are not.
const SLENDER: f64 = 2.5;
/// With nothing to go by but its shape, glass is no thicker, in metres: a 4-24-4 unit in a window,
/// and in a door less than the thinnest leaf.
const PLAIN_GLASS: [f64; 2] = [0.026, 0.033];
/// A thin sheet this broad, in metres, is no board or trim.
const BROAD: f64 = 0.15;
/// One that is held all round need only be this broad, as the panes between glazing bars are.
const NARROW: f64 = 0.045;
/// Across the wall stand reveals and sills too, so there glass must be this broad, or this thin.
const BROAD_ASIDE: f64 = 0.3;
const THIN_ASIDE: f64 = 0.013;
/// The share of its edge by which a sheet is held: three sides of a side light that stands on the floor.
const HELD: f64 = 0.7;
/// How far beyond its edge a sheet's holder is looked for, in metres: past the glazing clearance.
const GRIP: f64 = 0.008;
/// A sheet that leans more than this sine lies flat, as a swing that is drawn on the floor does.
const LYING: f64 = 0.99;
/// Nothing that a joiner makes is this thick on average, in metres, and stands this far out of the wall.
const VOLUME_THICKNESS: f64 = 0.12;
const VOLUME_DEPTH: f64 = 0.45;
/// A sheet that stands on the floor and has this share of a whole door is its leaf, however thin.
const DOORWAY: f64 = 0.7;
/// A triple unit is no thicker, in metres, and what holds it is deeper by this much.
const THICKEST_UNIT: f64 = 0.064;
const BEADS: f64 = 0.008;

/// Whether a piece only marks the space that a leaf needs: a block, or a clear sheet that lies flat.
pub(crate) fn is_clearance(piece: &Piece, sheet: Option<&Sheet>) -> bool {
    let is_block = piece.mean_thickness() > VOLUME_THICKNESS;
    let lies_flat = piece.is_clear() && sheet.is_some_and(|sheet| sheet.lean() > LYING);
    piece.size().y > VOLUME_DEPTH && (is_block || lies_flat)
}

fn is_called_glass(piece: &Piece) -> bool {
    let name = piece.look.as_ref().map_or("", |look| &look.name);
    if piece.is_clear() { !names::is_screen(name) } else { names::is_glass(name) }
}

/// Whether the looks tell pieces apart. Some exporters give the whole element one material.
pub(crate) fn looks_differ(pieces: &[Piece]) -> bool {
    pieces.iter().any(|piece| piece.look != pieces[0].look)
}

/// Whether other pieces stand round most of a sheet's edge, in its own plane. Only those count that
/// are at least this `deep`.
fn is_held(index: usize, sheet: &Sheet, pieces: &[Piece], deep: f64) -> bool {
    let middle = sheet.extent.centre().y;
    let is_near = |other: &Extent| {
        (other.low.y - TOUCH..other.high.y + TOUCH).contains(&middle)
            && other.size().y >= deep
            && other.face().meets(sheet.extent.face().grown(GRIP))
    };
    let holders: Vec<&Piece> = (pieces.iter().enumerate())
        .filter(|(other, piece)| *other != index && is_near(&piece.extent))
        .map(|(_, piece)| piece)
        .collect();
    let (mut held, mut whole) = (0.0, 0.0);
    for [a, b] in sheet.face.iter().flat_map(|area| sides(&area[0])) {
        let beyond = a.lerp(b, 0.45) - (b - a).normalize_or_zero().perp() * GRIP;
        whole += a.distance(b);
        if holders.iter().any(|holder| covers(holder.face(), beyond)) {
            held += a.distance(b);
        }
    }
    held > HELD * whole
}

/// Whether its shape alone makes the sheet of the piece at `index` glass.
fn is_shaped_like_glass(index: usize, sheet: &Sheet, pieces: &[Piece], clues: Clues) -> bool {
    let is_window = clues.kind == Kind::Window;
    if !sheet.is_frontal() {
        let least = if sheet.thickness() < THIN_ASIDE { BROAD } else { BROAD_ASIDE };
        return is_window && sheet.thickness() <= PLAIN_GLASS[1] && sheet.breadth() > least;
    }
    if pieces.iter().any(|piece| is_skin_of(sheet, piece)) {
        return false;
    }
    let whole = Extent::around(pieces.iter().map(|piece| piece.extent)).unwrap_or(Extent::EMPTY);
    let stands = sheet.extent.low.z < whole.low.z + NARROW;
    if sheet.thickness() > PLAIN_GLASS[usize::from(is_window)] {
        // In a door, what is as thick as a leaf is a panel unless the materials say otherwise.
        let is_raised = sheet.extent.low.z > whole.low.z.max(0.0) + NARROW;
        return (is_window || clues.lists_glass && is_raised)
            && sheet.thickness() <= THICKEST_UNIT
            && sheet.breadth() > BROAD
            && is_held(index, sheet, pieces, sheet.thickness() + BEADS);
    }
    let fills_doorway = stands && sheet.extent.face_area() > DOORWAY * whole.face_area();
    let is_set_in = || sheet.breadth() > NARROW && is_slender(sheet) && is_held(index, sheet, pieces, 0.0);
    if is_window { sheet.breadth() > BROAD || is_set_in() } else { !fills_doorway && is_set_in() }
}

/// Whether a sheet lies flat on a thicker slab, as the facing of a leaf does.
fn is_skin_of(sheet: &Sheet, slab: &Piece) -> bool {
    /// The share of the sheet that the slab covers.
    const BACKED: f64 = 0.8;
    slab.extent.shared(&sheet.extent, Y).abs() < TOUCH / 4.0
        && slab.size().y > sheet.thickness().max(PLAIN_GLASS[0])
        && overlap(slab.face(), &sheet.face) > BACKED * area_of(&sheet.face)
}

fn is_slender(sheet: &Sheet) -> bool {
    sheet.breadth() > (SLENDER * sheet.thickness()).max(NARROW / 2.0)
}

/// The sheets that only their shape makes glass.
fn by_shape<'a>(
    sheets: impl Iterator<Item = (usize, &'a Sheet)>,
    pieces: &[Piece],
    clues: Clues,
) -> Vec<usize> {
    // In a door, a sheet that has a look of its own, and not that of glass, is a panel.
    let is_styled_door = clues.kind == Kind::Door && looks_differ(pieces);
    if is_styled_door && !clues.lists_glass {
        return Vec::new();
    }
    let is_screen = |index: usize| pieces[index].is_clear() && !is_called_glass(&pieces[index]);
    let shaped = sheets
        .filter(|(index, sheet)| !is_screen(*index) && is_shaped_like_glass(*index, sheet, pieces, clues));
    let mut found: Vec<usize> = shaped.map(|(index, _)| index).collect();
    if is_styled_door {
        // The listed glass is the one look that nothing but such sheets has.
        let others: Vec<usize> = (0..pieces.len()).filter(|index| !found.contains(index)).collect();
        found.retain(|&index| others.iter().all(|&other| pieces[other].look != pieces[index].look));
        if found.iter().any(|&index| pieces[index].look != pieces[found[0]].look) {
            found.clear();
        }
    }
    found
}

/// What is known of the element that the pieces make.
#[derive(Clone, Copy)]
pub(crate) struct Clues {
    pub kind: Kind,
    /// Glass is among the materials that the file lists for it.
    pub lists_glass: bool,
}

impl From<Kind> for Clues {
    fn from(kind: Kind) -> Self {
        Self { kind, lists_glass: false }
    }
}

/// For each piece, whether it is glass: `Measured` if its look says so too, and `Inferred` if only
/// its shape does.
pub(crate) fn find(pieces: &[Piece], sheets: &[Option<Sheet>], clues: Clues) -> Vec<Option<Basis>> {
    let candidates = || {
        let all = sheets.iter().enumerate().filter_map(|(index, sheet)| Some((index, sheet.as_ref()?)));
        all.filter(|(_, sheet)| !sheet.has_lights() && sheet.lean() < LYING)
    };
    let mut glass = vec![None; pieces.len()];
    let is_all_sheets = candidates().filter(|(_, sheet)| is_slender(sheet)).count() == pieces.len();
    if is_all_sheets || !pieces.iter().all(is_called_glass) {
        (candidates().filter(|(index, sheet)| is_called_glass(&pieces[*index]) && is_slender(sheet)))
            .for_each(|(index, _)| glass[index] = Some(Basis::Measured));
    }
    if glass.iter().all(Option::is_none) {
        by_shape(candidates(), pieces, clues)
            .into_iter()
            .for_each(|index| glass[index] = Some(Basis::Inferred));
    }
    // What a curve leaves of a pane can be tiny. It lies exactly in the plane of the others.
    let found: Vec<(usize, Basis)> =
        (0..pieces.len()).filter_map(|index| Some((index, glass[index]?))).collect();
    for (index, piece) in pieces.iter().enumerate().filter(|(_, piece)| piece.size().y < PLAIN_GLASS[1]) {
        let is_alike =
            |other: &Piece| other.look == piece.look && other.extent.misfit(&piece.extent, Y) < 1e-4;
        let is_offcut = || {
            piece.face().len() == 1 && piece.face()[0].len() == 1 && piece.size().max_element() < BROAD_ASIDE
        };
        if let Some((_, basis)) =
            found.iter().find(|(other, _)| is_alike(&pieces[*other])).filter(|_| is_offcut())
        {
            glass[index].get_or_insert(*basis);
        }
    }
    glass
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{block, clear, piece, ring};

    fn glass_of(pieces: &[Piece], kind: Kind) -> Vec<Option<Basis>> {
        find(pieces, &pieces.iter().map(Sheet::of).collect::<Vec<_>>(), kind.into())
    }

    #[test]
    fn a_thin_sheet_in_a_frame_is_glass_and_a_thick_one_or_a_loose_board_is_not() {
        let frame = || piece(ring([0.0, 0.3], [0.0, 0.06], [0.0, 0.3], 0.05));
        let sheet = |thickness: f64| piece(block([0.05, 0.25], [0.01, 0.01 + thickness], [0.05, 0.25]));
        assert_eq!(glass_of(&[frame(), sheet(0.01)], Kind::Door), [None, Some(Basis::Inferred)]);
        assert_eq!(glass_of(&[frame(), sheet(0.04)], Kind::Door), [None, None]);
        let casing = piece(block([-0.06, 0.04], [0.06, 0.075], [0.0, 2.0]));
        assert_eq!(glass_of(&[frame(), casing], Kind::Window), [None, None]);
    }

    #[test]
    fn a_triple_unit_is_glass_in_a_deeper_sash_and_a_flush_board_is_not() {
        let sash = || piece(ring([0.0, 1.0], [0.0, 0.08], [0.0, 1.0], 0.07));
        let fill = |y: [f64; 2]| piece(block([0.07, 0.93], y, [0.07, 0.93]));
        assert_eq!(glass_of(&[sash(), fill([0.02, 0.064])], Kind::Window), [None, Some(Basis::Inferred)]);
        assert_eq!(glass_of(&[sash(), fill([0.0, 0.08])], Kind::Window), [None, None]);
    }

    #[test]
    fn one_transparent_material_for_everything_does_not_make_the_frame_glass() {
        let frame = clear(ring([0.0, 1.0], [0.0, 0.06], [0.0, 1.0], 0.05));
        let sheet = clear(block([0.05, 0.95], [0.02, 0.03], [0.05, 0.95]));
        assert_eq!(glass_of(&[frame, sheet], Kind::Window), [None, Some(Basis::Inferred)]);
    }

    #[test]
    fn a_board_beside_the_outline_is_no_glass() {
        let sheet = |x: f64| block([x, x + 0.8], [0.0, 0.02], [0.1, 0.9]);
        assert_eq!(crate::testing::window([sheet(0.1), sheet(1.1)]).glass, [Some(Basis::Inferred), None]);
    }

    #[test]
    fn a_swing_volume_is_no_part_but_a_deep_lining_is() {
        assert!(is_clearance(&piece(block([0.0, 0.9], [0.0, 0.9], [0.0, 2.0])), None));
        assert!(!is_clearance(&piece(ring([0.0, 0.9], [0.0, 0.6], [0.0, 2.0], 0.03)), None));
    }
}
