//! What each piece is.

use crate::body::Body;
use crate::extent::{Extent, TOUCH, X, Y, Z};
use crate::panel::Panel;
use crate::piece::{Piece, area_of};
use glam::DVec2;
use jamb_kernel::{Kind, Role};

/// Linings and casings stand within this distance of the outline, in metres. Bars stand further in.
const BORDER: f64 = 0.14;
/// A casing is no deeper, in metres. A lining is.
const FLAT: f64 = 0.04;
/// Faces that are closer, in metres, are meant to be flush.
const FLUSH: f64 = 3e-4;
/// A threshold or a sill is no higher, in metres.
const LOW: f64 = 0.13;
/// A sill stands out of the lining by more than this, in metres.
const NOSE: f64 = 0.015;
/// A piece that is broader than this, in metres, is no bar.
const BOARD: f64 = 0.16;
/// A member is at least this long, in metres. What is shorter is a hinge or a strike plate.
const MEMBER: f64 = 0.22;
/// What is further than this from the lining in depth, in metres, is no part of the frame.
const APART: f64 = 0.3;

/// The distance from each side of the outline to a piece: left, bottom, right, top. Below zero, it sticks out.
fn margins(body: &Body, piece: &Extent) -> [f64; 4] {
    let (low, high) = (piece.face().min, body.size - piece.face().max);
    [low.x, low.y, high.x, high.y]
}

fn is_solid(piece: &Piece) -> bool {
    piece.lights().is_none()
        && piece.breadth() > BOARD
        && area_of(piece.face()) > piece.extent.face_area() / 2.0
}

/// Whether a piece is long and keeps to the outline, as a bar between lights does not.
fn is_border(body: &Body, piece: &Piece) -> bool {
    let (face, [left, bottom, right, top]) = (piece.extent.face(), margins(body, &piece.extent));
    let near = if piece.extent.is_upright() { left.min(right) } else { bottom.min(top) };
    let limit = BORDER.min(body.size.min_element() / 4.0);
    face.size().max_element() > MEMBER.min(body.size.min_element() / 2.0) && near < limit && !is_solid(piece)
}

fn is_foot(body: &Body, piece: &Extent) -> bool {
    piece.high.z < LOW && piece.size().x > MEMBER.min(body.size.x / 2.0)
}

/// The lining's extent in y: that of the deep pieces along the sides and the head, or else of the
/// shallow ones that hold glass or a panel. `None` if it has none.
pub(crate) fn lining_span(body: &Body, fixed: &[usize], panels: &[Panel]) -> Option<[f64; 2]> {
    let border = || {
        let all = fixed.iter().map(|&index| &body.pieces[index]);
        all.filter(|piece| is_border(body, piece) && !is_foot(body, &piece.extent))
    };
    let is_deep = |piece: &&Piece| piece.size().y > FLAT;
    let holds = |piece: &&Piece| {
        let is_inside = margins(body, &piece.extent).iter().all(|&margin| margin > -TOUCH);
        body.glazing().any(|glass| body.extent(glass).shared(&piece.extent, Y) > 0.0)
            || is_inside && panels.iter().any(|panel| panel.extent.shared(&piece.extent, Y) > -TOUCH)
    };
    let deep = Extent::around(border().filter(is_deep).map(|piece| piece.extent));
    let core = deep.or_else(|| Extent::around(border().filter(holds).map(|piece| piece.extent)))?;
    // A shallow layer that lies on it, flush with the outline, is its rebate.
    let is_flush = |own: &Extent| {
        let [left, _, right, top] = margins(body, own);
        left.min(right).min(top).abs() < FLUSH
    };
    let layers =
        border().map(|piece| piece.extent).filter(|own| is_flush(own) && own.shared(&core, Y) > -FLUSH);
    Some(layers.fold(core, Extent::union).span(Y))
}

fn of_fixed(body: &Body, piece: &Piece, lining: Option<[f64; 2]>) -> Role {
    let (own, size) = (&piece.extent, piece.size());
    let frame = lining.map(|span| Extent::behind(body.outline(), span));
    let is_beside = frame.is_none_or(|frame| frame.shared(own, Y) < TOUCH);
    let sticks_out = margins(body, own).iter().any(|&margin| margin < -TOUCH);
    // A shutter beside the outline meets it too.
    let is_within = body.outline().grown(BORDER).contains(own.face().centre());
    if frame.is_some_and(|frame| frame.shared(own, Y) < -APART) || !is_within {
        return Role::Body;
    }
    if is_foot(body, own) {
        let has_nose = frame.is_none_or(|frame| frame.overhang(own, Y) > NOSE);
        return match body.kind {
            _ if own.high.z < TOUCH && own.low.z < -TOUCH => Role::Sill,
            Kind::Door => Role::Threshold,
            _ if size.y <= FLAT && is_beside && size.z > size.y => Role::Casing,
            _ if has_nose => Role::Sill,
            _ => Role::Lining,
        };
    }
    if is_border(body, piece) {
        let is_casing =
            size.y <= FLAT && (is_beside || sticks_out) || is_beside && lining.is_some() && sticks_out;
        return if is_casing { Role::Casing } else { Role::Lining };
    }
    let is_whole = own.face().size().cmpgt(body.size - DVec2::splat(2.0 * TOUCH)).all();
    match (is_solid(piece), size[X].max(size[Z]) > MEMBER) {
        (true, _) if is_whole || size.y > BOARD => Role::Body,
        (true, _) => Role::Infill,
        (false, true) if own.is_upright() => Role::Mullion,
        (false, true) => Role::Transom,
        (false, false) => Role::Body,
    }
}

fn of_member(body: &Body, index: usize, panel: &Panel) -> Role {
    let (own, piece) = (if panel.is_leaf { Role::Leaf } else { Role::Sash }, body.extent(index));
    let handles =
        || panel.members.iter().map(|&other| body.extent(other)).filter(|other| panel.is_handle(other));
    // A rose or a back plate lies flat under its handle.
    let is_rose = piece.face().size().max_element() < MEMBER + BORDER
        && piece.face().size().min_element() < BORDER
        && handles().any(|handle| handle.shared_face(&piece) > 0.0);
    let is_glazed = panel.members.iter().any(|&other| body.glass[other].is_some());
    let is_in_light = panel.lights.is_some_and(|lights| lights.contains(piece.face().centre()));
    match panel.core.contains(&index) {
        true => own,
        false if panel.is_handle(&piece) || is_rose => Role::Handle,
        false if !panel.is_leaf && is_in_light && !is_glazed => Role::Infill,
        false => own,
    }
}

/// The role of each piece. `owners` has the panel of each.
pub(crate) fn find(
    body: &Body,
    panels: &[Panel],
    owners: &[Option<usize>],
    lining: Option<[f64; 2]>,
) -> Vec<Role> {
    let role = |index: usize| match owners[index] {
        _ if body.glass[index].is_some() => Role::Glazing,
        Some(panel) => of_member(body, index, &panels[panel]),
        None if body.solids.binary_search(&index).is_ok() => of_fixed(body, &body.pieces[index], lining),
        None => Role::Body,
    };
    (0..body.pieces.len()).map(role).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{block, door, lining, loose_ring, ring, window};
    use Role::*;

    fn roles(body: &crate::body::Body) -> Vec<Role> {
        find(body, &[], &vec![None; body.pieces.len()], lining_span(body, &body.solids, &[]))
    }

    #[test]
    fn a_doors_frame_is_told_by_where_its_pieces_stand() {
        let casing = loose_ring([-0.03, 0.93], [0.1, 0.115], [0.0, 2.13], 0.07)[..3].concat();
        let across = |z: [f64; 2]| block([0.05, 0.85], [0.0, 0.1], z);
        let body = door(0.9, [lining(0.9), casing, across([0.0, 0.02]), across([1.7, 1.75])]);
        assert_eq!(roles(&body), [Lining, Casing, Threshold, Transom]);
    }

    #[test]
    fn a_board_that_stands_out_is_a_sill_and_a_plain_box_is_unrecognised() {
        let (sill, post) =
            (block([0.0, 1.0], [-0.06, 0.0], [0.0, 0.03]), block([0.47, 0.53], [0.0, 0.1], [0.05, 0.95]));
        assert_eq!(
            roles(&window([ring([0.0, 1.0], [0.0, 0.1], [0.0, 1.0], 0.05), sill, post])),
            [Lining, Sill, Mullion]
        );
        assert_eq!(roles(&window([block([0.0, 1.0], [0.0, 0.2], [0.0, 1.0])])), [Body]);
    }
}
