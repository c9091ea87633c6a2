//! The public items of `jamb-kernel` that the first release did not have.

use super::*;
use jamb_kernel::*;

#[cfg(feature = "serde")]
has!(Appearance: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Materials: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Backend: serde::Serialize + serde::de::DeserializeOwned);

fn cut_fields(it: Cut) {
    let _: &Role = &it.role;
    let _: &String = &it.section;
    let _: &f64 = &it.length;
    let _: &[f64; 2] = &it.angles;
    let _: &Option<f64> = &it.radius;
}
has!(Cut: Plain + Clone + Debug + PartialEq);
#[cfg(feature = "serde")]
has!(Cut: serde::Serialize + serde::de::DeserializeOwned);

fn cut_pane_fields(it: CutPane) {
    let _: &jamb_profiles::Contour = &it.outline;
    let _: &Glazing = &it.glazing;
}
has!(CutPane: Plain + Clone + Debug + PartialEq);
#[cfg(feature = "serde")]
has!(CutPane: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(SpecError: serde::Serialize + serde::de::DeserializeOwned);

use jamb_kernel::Section as _;
use jamb_kernel::SectionError as _;

const _: fn(&[f64]) -> Result<Glazing, SpecError> = Glazing::new;
const _: fn(&Glazing) -> &[f64] = Glazing::layers;
const _: fn(&Glazing) -> f64 = Glazing::thickness;
has!(Glazing: Plain + Clone + Copy + Debug + PartialEq + FromStr + Display);
#[cfg(feature = "serde")]
has!(Glazing: serde::Serialize + serde::de::DeserializeOwned);

const _: &[Member] = {
    use Member::*;
    &[Lining, Sash, Mullion, Transom, Casing, Threshold, GlazingBar, Bead]
};
const _: fn(Member, &str) -> Option<jamb_profiles::Section> = Member::from_library;
const _: fn(Member) -> Vec<&'static str> = Member::library_names;
const _: &'static [Member] = Member::ALL;
const fn member_name(this: Member) -> &'static str {
    Member::name(this)
}
has!(Member: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr);
#[cfg(feature = "serde")]
has!(Member: serde::Serialize + serde::de::DeserializeOwned);

const _: fn(&Layout) -> Vec<Cut> = Layout::cuts;
const _: fn(&Layout) -> Vec<CutPane> = Layout::cut_panes;
fn layout_movers(this: &Layout) -> impl ExactSizeIterator<Item = Mover> + Clone {
    Layout::movers(this)
}
const _: fn(&Layout) -> Vec<Pane> = Layout::panes;
const _: fn(&Layout) -> Rig = Layout::rig;
const _: fn(&Layout, &Thermal) -> Result<f64, &'static str> = Layout::u_value;

fn part_section<'a>(this: &Part<'a>) -> Option<&'a jamb_profiles::Section> {
    Part::section(this)
}

fn repair_variants(it: Repair) -> Repair {
    match it {
        Repair::Shares(a) => {
            let _: &f64 = &a;
            Repair::Shares(a)
        }
        Repair::TransomShare(a) => {
            let _: &f64 = &a;
            Repair::TransomShare(a)
        }
        Repair::BarLength(a) => {
            let _: &Parameter = &a;
            Repair::BarLength(a)
        }
        Repair::NoRebate => Repair::NoRebate,
        Repair::SparePanels(a) => {
            let _: &usize = &a;
            Repair::SparePanels(a)
        }
        Repair::UnknownHand => Repair::UnknownHand,
        Repair::NoHandle(a) => {
            let _: &f64 = &a;
            Repair::NoHandle(a)
        }
        Repair::NoHinges => Repair::NoHinges,
        other => other,
    }
}

const _: &[Role] = {
    use Role::*;
    &[Spacer, Bead, Muntin, Hinge, Track]
};
#[cfg(feature = "serde")]
has!(Role: serde::Serialize + serde::de::DeserializeOwned);

use jamb_kernel::lyon_path as _;

const _: fn(Mesh, Rig) -> Mesh = Mesh::with_rig;
const _: fn(&Mesh) -> Option<&Rig> = Mesh::rig;
const _: fn(&Mesh, f64, &glam::DAffine3) -> Mesh = Mesh::posed;
#[cfg(feature = "serde")]
has!(Mesh: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(MeshPart: serde::Serialize + serde::de::DeserializeOwned);

fn joint_fields(it: Joint) {
    let _: &JointKind = &it.kind;
    let _: &Option<usize> = &it.parent;
    let _: &glam::DVec3 = &it.point;
    let _: &glam::DVec3 = &it.axis;
    let _: &f64 = &it.angle;
    let _: &glam::DVec3 = &it.travel;
    let _: &glam::DVec3 = &it.step;
    let _: &f64 = &it.wait;
    let _: &Option<glam::DVec3> = &it.tilt;
}
const _: fn(&Joint, f64) -> f64 = Joint::angle_at;
const _: fn(&Joint) -> Joint = Joint::tilted;
#[cfg(feature = "serde")]
has!(Joint: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(JointKind: serde::Serialize + serde::de::DeserializeOwned);

fn motion_variants(it: Motion) -> Motion {
    match it {
        Motion::Fixed => Motion::Fixed,
        Motion::Removable => Motion::Removable,
        Motion::Swing { side, back } => {
            let _: &Hand = &side;
            let _: &bool = &back;
            Motion::Swing { side, back }
        }
        Motion::BothWays(a) => {
            let _: &Hand = &a;
            Motion::BothWays(a)
        }
        Motion::TiltAndTurn(a) => {
            let _: &Hand = &a;
            Motion::TiltAndTurn(a)
        }
        Motion::TopHung => Motion::TopHung,
        Motion::BottomHung => Motion::BottomHung,
        Motion::Pivot { upright } => {
            let _: &bool = &upright;
            Motion::Pivot { upright }
        }
        Motion::Glide { upright } => {
            let _: &bool = &upright;
            Motion::Glide { upright }
        }
        Motion::Slide(a) => {
            let _: &Hand = &a;
            Motion::Slide(a)
        }
        Motion::Fold { side, slat } => {
            let _: &Hand = &side;
            let _: &u8 = &slat;
            Motion::Fold { side, slat }
        }
        Motion::Revolve => Motion::Revolve,
        Motion::Roll => Motion::Roll,
        Motion::Overhead => Motion::Overhead,
        Motion::Lift(a) => {
            let _: &Hand = &a;
            Motion::Lift(a)
        }
        Motion::Sectional { index, count } => {
            let _: &u8 = &index;
            let _: &u8 = &count;
            Motion::Sectional { index, count }
        }
        other => other,
    }
}
has!(Motion: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash);

const _: fn([glam::DVec3; 2], Motion, bool) -> Mover = Mover::new;
const _: fn(&Mover) -> [glam::DVec3; 2] = Mover::bounds;
const _: fn(&Mover) -> Motion = Mover::motion;
const _: fn(&Mover) -> bool = Mover::is_leaf;
const _: fn(&Mover) -> bool = Mover::moves;
has!(Mover: Plain + Clone + Copy + Debug + PartialEq);

fn pane_fields(it: Pane) {
    let _: &f64 = &it.area;
    let _: &f64 = &it.width;
    let _: &f64 = &it.height;
    let _: &Vec<glam::DVec3> = &it.corners;
}
const _: fn(f64, f64, f64, Vec<glam::DVec3>) -> Pane = Pane::new;
const _: fn(&Pane, &glam::DAffine3) -> Pane = Pane::transformed;
const _: fn(&Pane) -> f64 = Pane::perimeter;
has!(Pane: Plain + Clone + Debug + PartialEq);
#[cfg(feature = "serde")]
has!(Pane: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Placement: serde::Serialize + serde::de::DeserializeOwned);

const _: &[Preference] = {
    use Preference::*;
    &[Fitted]
};
#[cfg(feature = "serde")]
has!(Preference: serde::Serialize + serde::de::DeserializeOwned);

const _: &[Source] = {
    use Source::*;
    &[Fitted]
};
#[cfg(feature = "serde")]
has!(Source: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Quantities: serde::Serialize + serde::de::DeserializeOwned);

const _: fn(Vec<Joint>, Vec<Option<usize>>) -> Rig = Rig::new;
const _: fn(&Rig) -> &[Joint] = Rig::joints;
const _: fn(&Rig) -> Rig = Rig::tilted;
const _: fn(&Rig) -> &[Option<usize>] = Rig::carriers;
const _: fn(&Rig, f64) -> Vec<glam::DAffine3> = Rig::poses;
has!(Rig: Plain + Clone + Debug + Default + PartialEq);

const _: fn(glam::DVec2, [f64; 2], Vec<Mover>) -> Skeleton = Skeleton::new;
const _: fn(&Skeleton) -> Vec<Joint> = Skeleton::joints;
const _: fn(&Skeleton) -> Symbol = Skeleton::plan;
const _: fn(&Skeleton, Apex) -> Symbol = Skeleton::opening_marks;
has!(Skeleton: Plain + Clone + Debug);

const fn cell_content(this: &Cell) -> &CellContent {
    Cell::content(this)
}
const fn cell_size(this: &Cell) -> CellSize {
    Cell::size(this)
}
const fn cell_bar(this: &Cell) -> Option<f64> {
    Cell::bar(this)
}
fn cell_values(this: &Cell) -> impl Iterator<Item = (Parameter, f64)> + use<> {
    Cell::values(this)
}
#[cfg(feature = "serde")]
has!(Cell: serde::Serialize + serde::de::DeserializeOwned);

fn cell_content_variants(it: CellContent) -> CellContent {
    match it {
        CellContent::Across(a) => {
            let _: &Vec<Cell> = &a;
            CellContent::Across(a)
        }
        CellContent::Up(a) => {
            let _: &Vec<Cell> = &a;
            CellContent::Up(a)
        }
        CellContent::Leaves(a) => {
            let _: &DoorOperation = &a;
            CellContent::Leaves(a)
        }
        CellContent::Sash(a) => {
            let _: &WindowPanelOperation = &a;
            CellContent::Sash(a)
        }
        CellContent::Glazing => CellContent::Glazing,
        CellContent::Panel => CellContent::Panel,
        CellContent::Covering(a) => {
            let _: &Covering = &a;
            CellContent::Covering(a)
        }
        CellContent::Empty => CellContent::Empty,
        other => other,
    }
}
has!(CellContent: Plain + Clone + Debug + PartialEq);
#[cfg(feature = "serde")]
has!(CellContent: serde::Serialize + serde::de::DeserializeOwned);

fn cell_size_variants(it: CellSize) -> CellSize {
    match it {
        CellSize::Length(a) => {
            let _: &f64 = &a;
            CellSize::Length(a)
        }
        CellSize::Share(a) => {
            let _: &f64 = &a;
            CellSize::Share(a)
        }
        CellSize::Equal => CellSize::Equal,
        other => other,
    }
}
has!(CellSize: Plain + Clone + Copy + Debug + Default + PartialEq);
#[cfg(feature = "serde")]
has!(CellSize: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Covering: serde::Serialize + serde::de::DeserializeOwned);

fn door_operation_motions(this: DoorOperation) -> impl ExactSizeIterator<Item = Motion> + Clone {
    DoorOperation::motions(this)
}
#[cfg(feature = "serde")]
has!(DoorOperation: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(DoorPanelOperation: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Hand: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Kind: serde::Serialize + serde::de::DeserializeOwned);

const _: &[Measure] = {
    use Measure::*;
    &[Flag, Thermal]
};

#[cfg(feature = "serde")]
has!(Operation: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Outline: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Panel: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(PanelOperation: serde::Serialize + serde::de::DeserializeOwned);

const _: &[Parameter] = {
    use Parameter::*;
    &[
        LeftStileWidth,
        RightStileWidth,
        TopRailWidth,
        BottomRailWidth,
        PanelGap,
        FloorGap,
        HingeCount,
        PanelColumns,
        PanelRows,
        TopPanelHeight,
        MidRailWidth,
        InfillDepth,
        PanelBevel,
        VisionWidth,
        VisionHeight,
        VisionSill,
        VisionOffset,
        FlyingMullion,
        Tracks,
        Pocket,
        Sectional,
        Ug,
        Uf,
        Psi,
        Upanel,
    ]
};
#[cfg(feature = "serde")]
has!(Parameter: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Partitioning: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Position: serde::Serialize + serde::de::DeserializeOwned);

const _: fn(Spec, Member, jamb_profiles::Section) -> Spec = Spec::with_section;
const _: fn(Spec, Glazing) -> Spec = Spec::with_glazing;
const _: fn(&Spec, Member) -> Option<&jamb_profiles::Section> = Spec::section;
const _: fn(&Spec) -> Option<Glazing> = Spec::glazing;
const _: fn(&Spec) -> Spec = Spec::literal;
const _: fn(&Spec) -> Spec = Spec::without_grid;
const _: fn(&Spec) -> Option<&Cell> = Spec::grid;
const fn spec_outline(this: &Spec) -> Outline {
    Spec::outline(this)
}
const _: fn(&Spec) -> Option<&jamb_profiles::Contour> = Spec::contour;
const _: fn(&Spec) -> bool = Spec::has_joinery;
const _: fn(&Spec) -> Thermal = Spec::thermal;
#[cfg(feature = "serde")]
has!(Spec: serde::Serialize + serde::de::DeserializeOwned);

const _: fn(WindowPanelOperation) -> Motion = WindowPanelOperation::motion;
#[cfg(feature = "serde")]
has!(WindowPanelOperation: serde::Serialize + serde::de::DeserializeOwned);

fn ink_fields(it: Ink) {
    let _: &f64 = &it.width;
    let _: &Option<[f64; 2]> = &it.dashes;
    let _: &lyon_path::LineJoin = &it.join;
    let _: &lyon_path::LineCap = &it.cap;
}
const _: fn(Pen, f64) -> Ink = Ink::of;
has!(Ink: Plain + Clone + Copy + Debug + PartialEq);

#[cfg(feature = "serde")]
has!(Apex: serde::Serialize + serde::de::DeserializeOwned);

const _: fn(Pen) -> Option<[f64; 2]> = Pen::dashes;
#[cfg(feature = "serde")]
has!(Pen: serde::Serialize + serde::de::DeserializeOwned);

const _: fn(&Stroke, glam::DVec2) -> lyon_path::Path = Stroke::to_path;
#[cfg(feature = "serde")]
has!(Stroke: serde::Serialize + serde::de::DeserializeOwned);

#[cfg(feature = "serde")]
has!(Swing: serde::Serialize + serde::de::DeserializeOwned);

const _: fn(&Symbol, glam::DVec2) -> lyon_path::Path = Symbol::to_path;
fn symbol_to_mesh(this: &Symbol, z: f64, ink: impl Fn(Pen) -> Ink) -> Mesh {
    Symbol::to_mesh(this, z, ink)
}
#[cfg(feature = "serde")]
has!(Symbol: serde::Serialize + serde::de::DeserializeOwned);

fn thermal_fields(it: Thermal) {
    let _: &Option<f64> = &it.ug;
    let _: &Option<f64> = &it.uf;
    let _: &Option<f64> = &it.psi;
    let _: &Option<f64> = &it.upanel;
}
const _: fn(Thermal, Thermal) -> Thermal = Thermal::or;
const _: fn(&Thermal, f64, f64, &[Pane]) -> Result<f64, &'static str> = Thermal::u_value;
has!(Thermal: Plain + Clone + Copy + Debug + Default + PartialEq);
