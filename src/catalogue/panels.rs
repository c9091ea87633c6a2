//! The operation and the panels that a draft's values name.

use super::draft::Draft;
use super::key::{Key, MAX_PANELS, Word};
use super::phrase::Phrase;
use super::text::not_known;
use super::{Field, Problem, trade};
use crate::Unit;
use jamb_kernel::{
    Covering, DoorPanelOperation, Kind, Operation, Panel, PanelOperation, Position, WindowPanelOperation,
};
use std::sync::LazyLock;

impl Draft {
    /// The operation, and the field that names a sash's operation in its place.
    pub fn operation(&self) -> Result<(Operation, Option<&Field>), Problem> {
        let stated: Option<Kind> = self.get(Word::Kind).map(|kind| kind.word("Kind")).transpose()?;
        let operation = self.get(Word::Operation);
        let partitioning = self.get(Word::Partitioning);
        if let (Some(field), None) | (None, Some(field)) = (operation, partitioning)
            && let Some(named) = field.as_written().and_then(exact_operation)
            && stated.or(partitioning.map(|_| Kind::Window)).is_none_or(|kind| kind == named.kind())
        {
            return Ok((named, None));
        }
        let sash = operation.filter(|field| {
            stated != Some(Kind::Door)
                && field.text().parse::<jamb_kernel::DoorOperation>().is_err()
                && listed(field).iter().all(|name| panel_operation(name, Kind::Window).is_some())
        });
        let read = |field: &Field, kind: Kind| Operation::parse(kind, &field.text());
        let refuse =
            |field: &Field, key: Word, valid: &[&str]| field.refuse(key, not_known(&field.text(), valid));
        let found = match (partitioning, operation.filter(|_| sash.is_none()), stated) {
            (Some(field), ..) => read(field, stated.unwrap_or(Kind::Window))
                .map_err(|error| refuse(field, Word::Partitioning, error.valid()))?,
            // Words that are no name of IFC get their message where the trade's words are read.
            (None, Some(field), kind) => read(field, kind.unwrap_or(Kind::Door))
                .or_else(|_| read(field, kind.unwrap_or(Kind::Window)))
                .map_err(|_| field.refuse(Word::Operation, "is not known"))?,
            (None, None, kind) => Operation::not_defined(
                kind.or(sash.map(|_| Kind::Window))
                    .ok_or_else(|| Problem::new(self.line, trade::no_kind(self.wording)))?,
            ),
        };
        Ok((found, sash))
    }

    /// The panel operations that a field lists.
    fn sashes(&self, field: &Field, kind: Kind) -> Result<Vec<PanelOperation>, Problem> {
        let read = |name: &String| {
            let worded = || match Some(Phrase::of(name, false))
                .filter(|phrase| kind == Kind::Window && phrase.is_whole())?
            {
                Phrase { movements, hands, .. } if movements.len() == 1 && hands.len() < 2 => {
                    trade::sash(movements[0], hands.first().copied())
                }
                _ => None,
            };
            let handed = || {
                worded()
                    .filter(|&sash| sash != WindowPanelOperation::OtherOperation)
                    .map(PanelOperation::Sash)
            };
            panel_operation(name, kind)
                .or_else(handed)
                .ok_or_else(|| field.refuse("PanelOperation", not_known(name, &sash_names(kind))))
        };
        listed(field).iter().map(read).collect()
    }

    pub fn panels(
        &self,
        operation: Operation,
        sash: Option<&Field>,
        unit: Unit,
    ) -> Result<Vec<Panel>, Problem> {
        let mut listed_operations = self
            .get(Word::PanelOperation)
            .or(sash)
            .map(|field| self.sashes(field, operation.kind()))
            .transpose()?
            .unwrap_or_default();
        if let [one] = listed_operations[..]
            && !(operation.kind() == Kind::Door && matches!(one, PanelOperation::Covering(_)))
        {
            listed_operations.resize(operation.positions().len().max(1), one);
        }
        let position = |field: &Field, name: &str| {
            name.parse::<Position>()
                .map_err(|error| field.refuse("PanelPosition", not_known(name, error.valid())))
        };
        let positions: Vec<Position> = self
            .get(Word::PanelPosition)
            .iter()
            .flat_map(|field| listed(field).into_iter().map(|name| position(field, &name)))
            .collect::<Result<_, _>>()?;
        let numbered = self.fields.iter().filter_map(|field| Some(field.0.1? + 1)).max().unwrap_or(0);
        let usual = |index: usize| match operation {
            Operation::Door(door) => PanelOperation::Leaf(
                door.panel_operations().nth(index).unwrap_or(jamb_kernel::DoorPanelOperation::NotDefined),
            ),
            _ => PanelOperation::Sash(jamb_kernel::WindowPanelOperation::NotDefined),
        };
        let panel = |index: usize| {
            let own = || {
                self.fields
                    .iter()
                    .filter(move |field| field.0.1 == Some(index))
                    .map(|((key, _), field)| (*key, field))
            };
            let word = |word: Word| own().find(|field| field.0 == Key::Word(word)).map(|field| field.1);
            let named = word(Word::PanelOperation)
                .map(|field| self.sashes(field, operation.kind()))
                .transpose()?
                .and_then(|all| all.first().copied());
            let place = word(Word::PanelPosition)
                .map(|field| position(field, &field.text()))
                .transpose()?
                .or(positions.get(index).copied());
            let mut panel =
                Panel::new(named.or(listed_operations.get(index).copied()).unwrap_or(usual(index)))
                    .at(place.unwrap_or(Position::NotDefined));
            for (key, field) in own() {
                if let Key::Parameter(parameter) = key {
                    panel.set(parameter, Some(field.value_of(parameter, unit)?));
                }
            }
            Ok(panel)
        };
        (0..numbered.max(listed_operations.len()).max(positions.len()).min(MAX_PANELS + 1))
            .map(panel)
            .collect()
    }
}

/// The operation or partitioning that has this very name, which most have. It spares the lenient search.
pub(super) fn exact_operation(name: &str) -> Option<Operation> {
    static BY_NAME: LazyLock<rustc_hash::FxHashMap<&str, Operation>> = LazyLock::new(|| {
        let doors = jamb_kernel::DoorOperation::ALL.iter().copied().map(Operation::Door);
        let all = doors.chain(jamb_kernel::Partitioning::ALL.iter().copied().map(Operation::Window));
        all.filter(|operation| !operation.positions().is_empty())
            .map(|operation| (operation.name(), operation))
            .collect()
    });
    BY_NAME.get(name).copied()
}

fn panel_operation(name: &str, kind: Kind) -> Option<PanelOperation> {
    let own = if kind == Kind::Door {
        name.parse().map(PanelOperation::Leaf)
    } else {
        name.parse().map(PanelOperation::Sash)
    };
    own.or_else(|_| name.parse().map(PanelOperation::Covering)).ok()
}

/// IFC's names for the panels of this kind.
pub(super) fn sash_names(kind: Kind) -> Vec<&'static str> {
    let mut names: Vec<_> = match kind {
        Kind::Door => DoorPanelOperation::ALL.iter().map(|leaf| leaf.name()).collect(),
        _ => WindowPanelOperation::ALL.iter().map(|sash| sash.name()).collect(),
    };
    names.extend([Covering::Grill, Covering::Louver, Covering::Screen].map(Covering::name));
    names
}

fn listed(field: &Field) -> Vec<String> {
    field.text().split(['+', ',', ';', '|', '/']).map(|name| name.trim().into()).collect()
}
