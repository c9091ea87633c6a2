use super::error::Millimetres;
use super::parameter::Parameter;
use std::fmt;

/// A place where a spec was not taken literally.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Repair {
    /// The leaves' shares had this sum, and were scaled to fill the width.
    Shares(f64),
    /// `TransomOffset` was read as this share of the height.
    TransomShare(f64),
    /// This bar offset was above 1, and was read as a length.
    BarLength(Parameter),
    /// A panel that swings both ways was taken out of its rebate.
    NoRebate,
    /// This many panels have no place in the operation or partitioning.
    SparePanels(usize),
    /// A leaf stays shut, because nothing says which jamb it belongs to.
    UnknownHand,
    /// A handle at this height would miss its panel, and was left out.
    NoHandle(f64),
    /// A panel has no room for its hinges, which were left out.
    NoHinges,
    /// A sash that pivots was taken out of the rebate of its lining's section.
    OpenPivot,
}

impl Repair {
    /// A stable name for this kind of repair.
    pub const fn code(&self) -> &'static str {
        match self {
            Self::Shares(_) => "panel-shares",
            Self::TransomShare(_) => "transom-as-share",
            Self::BarLength(_) => "bar-offset-as-length",
            Self::NoRebate | Self::OpenPivot => "no-rebate",
            Self::SparePanels(_) => "spare-panels",
            Self::UnknownHand => "unknown-hand",
            Self::NoHandle(_) => "no-handle",
            Self::NoHinges => "no-hinges",
        }
    }
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shares(sum) => write!(f, "the PanelWidth shares sum to {sum:.3}, so they are scaled to fill the width"),
            Self::TransomShare(share) => {
                write!(f, "TransomOffset is read as {:.0} % of the height, to the bar's centre line", share * 100.0)
            }
            Self::BarLength(parameter) => write!(f, "{parameter} is above 1, so it is read as a length"),
            Self::NoRebate => {
                f.write_str("a panel that swings both ways cannot sit in a rebate, so LiningToPanelOffsetX is raised to LiningThickness")
            }
            Self::SparePanels(count) => write!(f, "{count} of the panels have no place in the operation, and are not built"),
            Self::UnknownHand => f.write_str("nothing says which jamb a leaf belongs to, so it stays shut"),
            Self::NoHinges => f.write_str("a panel lies too deep in its lining, or has no straight edge with room for its hinges, so they are left out"),
            Self::OpenPivot => f.write_str("a sash cannot pivot in the rebate of this section, so it stands within the frame, with an open gap all round; Weathering closes that"),
            Self::NoHandle(height) => write!(f, "a handle at {} would miss its panel, and is left out", Millimetres(*height)),
        }
    }
}
