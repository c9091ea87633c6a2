//! Elements that the tests of the rules start from.

use super::resolved::Layout;
use crate::shape::{Block, Role};
use crate::spec::{DoorOperation, Member, Panel, Partitioning, Spec, WindowPanelOperation};

/// 1 m wide and 2.1 m high.
pub fn door(operation: DoorOperation) -> Spec {
    Spec::door(operation).with_size(1.0, 2.1)
}

/// 1.6 m wide and 1.4 m high, with one sash or with two side by side.
pub fn window(sashes: &[WindowPanelOperation]) -> Spec {
    let partitioning = [Partitioning::SinglePanel, Partitioning::DoublePanelVertical][sashes.len() - 1];
    let bare = Spec::window(partitioning).with_size(1.6, 1.4);
    sashes.iter().fold(bare, |spec, &sash| spec.with_panel(Panel::sash(sash)))
}

pub fn in_system(name: &str, spec: Spec) -> Spec {
    spec.with_section(Member::Lining, Member::Lining.from_library(name).unwrap())
}

/// The solid block of each part of a role.
pub fn blocks(layout: &Layout, role: Role) -> Vec<Block> {
    layout.pieces.iter().filter(|piece| piece.role == role).map(|piece| layout.blocks_of(piece)[0]).collect()
}

/// In millimetres, to a tenth.
pub fn mm(metres: f64) -> f64 {
    (metres * 1e4).round() / 10.0
}
