//! Every public item of `jamb-kernel` 0.1.0.

use super::*;
use jamb_kernel::*;

fn appearance_fields(it: Appearance) {
    let _: std::sync::Arc<str> = it.name;
    let _: [f32; 3] = it.colour;
    let _: f32 = it.opacity;
}
const _: fn(&str, [f32; 3], f32) -> Appearance = Appearance::new;
const _: fn(Role) -> Appearance = Appearance::of;
has!(Appearance: Plain + Clone + Debug + PartialEq);

fn materials_fields(it: Materials) {
    let _: Option<Appearance> = it.lining;
    let _: Option<Appearance> = it.framing;
    let _: Option<Appearance> = it.glazing;
}
const _: fn(&Materials, Role) -> Appearance = Materials::appearance;
has!(Materials: Plain + Clone + Debug + Default + PartialEq);

const _: &[Backend] = {
    use Backend::*;
    &[Scalar, Portable, Avx2, Avx512]
};
const _: &'static [Backend] = Backend::ALL;
const fn backend_name(this: Backend) -> &'static str {
    Backend::name(this)
}
fn backend_available() -> impl Iterator<Item = Backend> {
    Backend::available()
}
const _: fn() -> Backend = Backend::best;
has!(Backend: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

const _: fn() -> Batch = Batch::new;
const _: fn(Batch, Backend) -> Option<Batch> = Batch::with_backend;
const _: fn(Batch, f64) -> Batch = Batch::with_tolerance;
const _: fn(Batch, f64) -> Batch = Batch::with_open;
const _: fn(Batch, usize) -> Batch = Batch::with_chunk;
fn batch_fill<E: Elements + ?Sized>(this: &mut Batch, elements: &E, mesh: &mut Mesh) {
    Batch::fill(this, elements, mesh)
}
fn batch_fill_each<E: Elements + ?Sized>(this: &mut Batch, elements: &E, meshes: &mut [Mesh]) {
    Batch::fill_each(this, elements, meshes)
}
fn batch_stream<E: Elements + ?Sized, Failure: Send>(
    this: &mut Batch,
    elements: &E,
    sink: impl FnMut(usize, &Mesh) -> Result<(), Failure> + Send,
) -> Result<(), Failure> {
    Batch::stream(this, elements, sink)
}
const _: fn(&mut Batch, &Layout) -> Mesh = Batch::mesh;
has!(Batch: Plain + Debug + Default);

struct OwnElements(Vec<Spec>);
impl Elements for OwnElements {
    fn count(&self) -> usize {
        self.0.len()
    }
    fn get<'a>(&'a self, index: usize, pool: &'a mut Pool) -> Result<(&'a Layout, Placement), SpecError> {
        Ok((pool.resolve(&self.0[index])?, Placement::IDENTITY))
    }
}
const _: Option<&dyn Elements> = None;
fn specs_are_elements<'s>(it: &'s [(Spec, Placement)]) -> &'s (impl Elements + ?Sized) {
    it
}
fn layouts_are_elements<'s>(it: &'s [(&Layout, Placement)]) -> &'s (impl Elements + ?Sized) {
    it
}
fn generated_are_elements<'s, F: Fn(usize, &mut Spec) -> Placement + Sync>(
    it: &'s Generated<F>,
) -> &'s (impl Elements + ?Sized) {
    it
}

fn generated_new<F: Fn(usize, &mut Spec) -> Placement + Sync>(count: usize, describe: F) -> Generated<F> {
    Generated::new(count, describe)
}

const _: for<'s> fn(&'s mut Pool, &Spec) -> Result<&'s Layout, SpecError> = Pool::resolve;
has!(Pool: Plain + Debug + Default);

fn millimetres_literal(a: f64) -> Millimetres {
    Millimetres(a)
}
has!(Millimetres: Plain + Clone + Copy + Debug + Display);

const _: fn(&SpecError) -> Option<Parameter> = SpecError::parameter;
has!(SpecError: Plain + Clone + Debug + PartialEq + std::error::Error + Display);
use jamb_kernel::glam as _;
const _: fn(jamb_kernel::Bounds) -> jamb_profiles::Bounds = |same| same;
const _: fn(jamb_kernel::Contour) -> jamb_profiles::Contour = |same| same;
const _: fn(jamb_kernel::Segment) -> jamb_profiles::Segment = |same| same;

const _: fn(&Layout) -> Mesh = Layout::mesh;
const _: fn(&mut Layout, &Spec) -> Result<(), SpecError> = Layout::resolve;
const _: fn(&Layout) -> Kind = Layout::kind;
const _: fn(&Layout) -> f64 = Layout::width;
const _: fn(&Layout) -> f64 = Layout::height;
const _: fn(&Layout) -> [f64; 2] = Layout::lining_span;
const _: fn(&Layout) -> [f64; 2] = Layout::wall_span;
const _: fn(&Layout) -> jamb_profiles::Contour = Layout::outline;
const _: fn(&Layout, &Placement, f64) -> Vec<glam::DVec3> = Layout::profile;
fn layout_parts(this: &Layout) -> impl ExactSizeIterator<Item = Part<'_>> + Clone {
    Layout::parts(this)
}
const _: fn(&Layout) -> Vec<(Parameter, f64)> = Layout::defaults;
const _: fn(&Layout) -> &[Repair] = Layout::repairs;
const _: fn(&Layout) -> Option<Hand> = Layout::hand;
const _: fn(&Layout) -> Vec<Joint> = Layout::joints;
const _: fn(&Layout, f64) -> Vec<glam::DAffine3> = Layout::poses;
const _: fn(&Layout) -> Vec<jamb_profiles::Contour> = Layout::swept_areas;
const _: fn(&Layout) -> Quantities = Layout::quantities;
const _: fn(&Layout, Apex) -> Symbol = Layout::elevation;
const _: fn(&Layout, Apex) -> Symbol = Layout::opening_marks;
const _: fn(&Layout) -> Symbol = Layout::plan;
has!(Layout: Plain + Clone + Debug + Default);

fn part_role(this: &Part<'_>) -> Role {
    Part::role(this)
}
fn part_joint(this: &Part<'_>) -> Option<usize> {
    Part::joint(this)
}
fn part_bounds(this: &Part<'_>) -> [glam::DVec3; 2] {
    Part::bounds(this)
}
fn part_volume(this: &Part<'_>) -> f64 {
    Part::volume(this)
}
fn part_area(this: &Part<'_>) -> f64 {
    Part::area(this)
}
fn part_slabs(this: &Part<'_>) -> Vec<Slab> {
    Part::slabs(this)
}
#[cfg(feature = "brep")]
fn part_solids(this: &Part<'_>, map: &glam::DAffine3) -> Result<Vec<truck_modeling::Solid>, SpecError> {
    Part::solids(this, map)
}
has!(Part<'static>: Plain + Clone + Copy + Debug);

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
        Repair::SparePanels(a) => {
            let _: &usize = &a;
            Repair::SparePanels(a)
        }
        Repair::NoHandle(a) => {
            let _: &f64 = &a;
            Repair::NoHandle(a)
        }
        Repair::NoRebate => Repair::NoRebate,
        Repair::UnknownHand => Repair::UnknownHand,
        other => other,
    }
}
const fn repair_code(this: &Repair) -> &'static str {
    Repair::code(this)
}
has!(Repair: Plain + Clone + Copy + Debug + PartialEq + Display);

const _: &[Role] = {
    use Role::*;
    &[Lining, Threshold, Transom, Mullion, Casing, Sill, Leaf, Sash, Glazing, Infill, Handle, Body]
};
const _: &'static [Role] = Role::ALL;
const fn role_name(this: Role) -> &'static str {
    Role::name(this)
}
has!(Role: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

fn slab_fields(it: Slab) {
    let _: [f64; 2] = it.y;
    let _: Vec<Vec<jamb_profiles::Contour>> = it.regions;
}
has!(Slab: Plain + Clone + Debug);

const _: fn(glam::DVec3) -> Mesh = Mesh::at;
const _: fn(&Mesh) -> glam::DVec3 = Mesh::origin;
const _: fn(&Mesh) -> &[[f32; 3]] = Mesh::positions;
const _: fn(&Mesh) -> &[[f32; 3]] = Mesh::normals;
const _: fn(&Mesh) -> &[[u32; 3]] = Mesh::triangles;
const _: fn(&Mesh) -> &[MeshPart] = Mesh::parts;
fn mesh_elements(this: &Mesh) -> impl ExactSizeIterator<Item = &[MeshPart]> {
    Mesh::elements(this)
}
const _: fn(&Mesh) -> &[(usize, SpecError)] = Mesh::failures;
const _: fn(&Mesh, u32) -> glam::DVec3 = Mesh::point;
fn mesh_points(this: &Mesh) -> impl ExactSizeIterator<Item = glam::DVec3> + Clone {
    Mesh::points(this)
}
const _: for<'s> fn(&'s Mesh, &MeshPart) -> &'s [[u32; 3]] = Mesh::triangles_of;
const _: fn(&Mesh, &MeshPart) -> f64 = Mesh::volume_of;
const _: fn(&Mesh, &MeshPart) -> bool = Mesh::is_closed;
const _: fn(&mut Mesh) = Mesh::clear;
fn mesh_push_part(
    this: &mut Mesh,
    role: Role,
    vertices: impl IntoIterator<Item = ([f32; 3], [f32; 3])>,
    triangles: impl IntoIterator<Item = [u32; 3]>,
) {
    Mesh::push_part(this, role, vertices, triangles)
}
const _: fn(&mut Mesh, &Mesh, &glam::DAffine3) = Mesh::append;
const _: fn(&Mesh, &glam::DAffine3) -> Mesh = Mesh::transformed;
const _: fn(&mut Mesh, usize, usize) = Mesh::reserve;
has!(Mesh: Plain + Clone + Debug + Default + PartialEq);

fn mesh_part_fields(it: MeshPart) {
    let _: Role = it.role;
    let _: std::ops::Range<u32> = it.vertices;
    let _: std::ops::Range<u32> = it.triangles;
}
has!(MeshPart: Plain + Clone + Debug + PartialEq + Eq);

fn joint_fields(it: Joint) {
    let _: JointKind = it.kind;
    let _: Option<usize> = it.parent;
    let _: glam::DVec3 = it.point;
    let _: glam::DVec3 = it.axis;
    let _: f64 = it.angle;
    let _: glam::DVec3 = it.travel;
    let _: glam::DVec3 = it.step;
}
const _: fn(&Joint, f64) -> glam::DAffine3 = Joint::pose;
has!(Joint: Plain + Clone + Copy + Debug + PartialEq);

const _: &[JointKind] = {
    use JointKind::*;
    &[Hinge, Slide, Fold, Pivot, Revolve, Lift]
};
const _: &'static [JointKind] = JointKind::ALL;
const fn joint_kind_name(this: JointKind) -> &'static str {
    JointKind::name(this)
}
has!(JointKind: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

const _: fn(&UnknownName) -> &'static [&'static str] = UnknownName::valid;
const _: fn(&UnknownName) -> &'static str = UnknownName::nearest;
const _: fn(&UnknownName, &UnknownName) -> &'static str = UnknownName::nearer;
has!(UnknownName: Plain + Clone + Debug + PartialEq + Eq + Display + std::error::Error);

const _: Placement = Placement::IDENTITY;
const _: fn([f64; 3], f64) -> Placement = Placement::new;
const _: fn(glam::DAffine3) -> Option<Placement> = Placement::from_affine;
const _: fn(Placement) -> Placement = Placement::mirrored;
const _: fn(Placement, [f64; 3]) -> Placement = Placement::shifted;
const _: fn(&Placement) -> bool = Placement::is_mirrored;
const _: fn(&Placement) -> glam::DVec3 = Placement::origin;
const _: fn(&Placement) -> glam::DAffine3 = Placement::affine;
has!(Placement: Plain + Clone + Copy + Debug + Default + PartialEq);

fn decision_fields(it: Decision) {
    let _: Source = it.source;
    let _: &'static str = it.reason;
    let _: bool = it.warn;
}
has!(Decision: Plain + Clone + Copy + Debug + PartialEq + Eq);

fn evidence_fields(it: Evidence) {
    let _: Option<bool> = it.precedence;
    let _: bool = it.dimensioned;
    let _: bool = it.user_defined;
    let _: bool = it.buildable;
    let _: bool = it.outlined;
    let _: Explicit = it.explicit;
}
const _: fn(&Evidence, Preference) -> bool = Evidence::needs_parameters;
const _: fn(&Evidence, Preference) -> Decision = Evidence::decide;
has!(Evidence: Plain + Clone + Copy + Debug + Default);

const _: &[Explicit] = {
    use Explicit::*;
    &[None, Body, MappedBody, TypeMap]
};
has!(Explicit: Plain + Clone + Copy + Debug + Default + PartialEq + Eq);

const _: &[Preference] = {
    use Preference::*;
    &[Auto, Parameters, Explicit]
};
const _: &'static [Preference] = Preference::ALL;
const fn preference_name(this: Preference) -> &'static str {
    Preference::name(this)
}
has!(Preference: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Default + Display + FromStr<Err = UnknownName>);

const _: &[Source] = {
    use Source::*;
    &[Parameters, Map, Body, StandIn, None]
};
const _: &'static [Source] = Source::ALL;
const fn source_name(this: Source) -> &'static str {
    Source::name(this)
}
has!(Source: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

fn quantities_fields(it: Quantities) {
    let _: f64 = it.outline_area;
    let _: f64 = it.glass_area;
    let _: f64 = it.frame_area;
    let _: Vec<f64> = it.leaf_widths;
    let _: Option<f64> = it.clear_width;
    let _: Option<f64> = it.clear_height;
    let _: Vec<(Role, f64)> = it.volumes;
}
const _: fn(&Quantities) -> f64 = Quantities::glazed_fraction;
has!(Quantities: Plain + Clone + Debug + PartialEq);

fn cell_across(cells: impl IntoIterator<Item = Cell>) -> Cell {
    Cell::across(cells)
}
fn cell_up(cells: impl IntoIterator<Item = Cell>) -> Cell {
    Cell::up(cells)
}
const fn cell_leaves(operation: DoorOperation) -> Cell {
    Cell::leaves(operation)
}
const fn cell_sash(operation: WindowPanelOperation) -> Cell {
    Cell::sash(operation)
}
const fn cell_glazing() -> Cell {
    Cell::glazing()
}
const fn cell_panel() -> Cell {
    Cell::panel()
}
const fn cell_covering(covering: Covering) -> Cell {
    Cell::covering(covering)
}
const fn cell_empty() -> Cell {
    Cell::empty()
}
const _: fn(&Cell) -> usize = Cell::count;
const _: fn(Cell, f64) -> Cell = Cell::with_length;
const _: fn(Cell, f64) -> Cell = Cell::with_share;
const _: fn(Cell, f64) -> Cell = Cell::with_bar;
const _: fn(Cell, Parameter, f64) -> Cell = Cell::with;
has!(Cell: Plain + Clone + Debug + PartialEq);

const _: &[Covering] = {
    use Covering::*;
    &[Grill, Louver, Screen, UserDefined, NotDefined]
};
const _: &'static [Covering] = Covering::ALL;
const fn covering_name(this: Covering) -> &'static str {
    Covering::name(this)
}
has!(Covering: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

const _: &[DoorOperation] = {
    use DoorOperation::*;
    &[
        SingleSwingLeft,
        SingleSwingRight,
        DoubleSwingLeft,
        DoubleSwingRight,
        DoubleDoorSingleSwing,
        DoubleDoorDoubleSwing,
        DoubleDoorSingleSwingOppositeLeft,
        DoubleDoorSingleSwingOppositeRight,
        SwingFixedLeft,
        SwingFixedRight,
        SlidingToLeft,
        SlidingToRight,
        DoubleDoorSliding,
        FoldingToLeft,
        FoldingToRight,
        DoubleDoorFolding,
        Revolving,
        RevolvingVertical,
        RollingUp,
        LiftingHorizontal,
        LiftingVerticalLeft,
        LiftingVerticalRight,
        DoubleDoorLiftingVertical,
        UserDefined,
        NotDefined,
    ]
};
const _: &'static [DoorOperation] = DoorOperation::ALL;
const fn door_operation_name(this: DoorOperation) -> &'static str {
    DoorOperation::name(this)
}
const _: fn(DoorOperation) -> Option<Hand> = DoorOperation::hand;
const _: fn(DoorOperation) -> bool = DoorOperation::swings;
fn door_operation_panel_operations(this: DoorOperation) -> impl Iterator<Item = DoorPanelOperation> {
    DoorOperation::panel_operations(this)
}
has!(DoorOperation: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

const _: &[DoorPanelOperation] = {
    use DoorPanelOperation::*;
    &[Swinging, DoubleActing, Sliding, Folding, Revolving, RollingUp, FixedPanel, UserDefined, NotDefined]
};
const _: &'static [DoorPanelOperation] = DoorPanelOperation::ALL;
const fn door_panel_operation_name(this: DoorPanelOperation) -> &'static str {
    DoorPanelOperation::name(this)
}
has!(DoorPanelOperation: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

const _: &[Hand] = {
    use Hand::*;
    &[Left, Right]
};
const _: &'static [Hand] = Hand::ALL;
const fn hand_name(this: Hand) -> &'static str {
    Hand::name(this)
}
const fn hand_opposite(this: Hand) -> Hand {
    Hand::opposite(this)
}
const fn hand_din(this: Hand) -> &'static str {
    Hand::din(this)
}
const fn hand_us(this: Hand) -> &'static str {
    Hand::us(this)
}
has!(Hand: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

const _: &[Kind] = {
    use Kind::*;
    &[Door, Window]
};
const _: &'static [Kind] = Kind::ALL;
const fn kind_name(this: Kind) -> &'static str {
    Kind::name(this)
}
has!(Kind: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

const _: &[Measure] = {
    use Measure::*;
    &[Length, Offset, Ratio, Count]
};
has!(Measure: Plain + Clone + Copy + Debug + PartialEq + Eq);

fn operation_variants(it: Operation) -> Operation {
    match it {
        Operation::Door(a) => {
            let _: &DoorOperation = &a;
            Operation::Door(a)
        }
        Operation::Window(a) => {
            let _: &Partitioning = &a;
            Operation::Window(a)
        }
        other => other,
    }
}
const _: fn(Operation) -> Operation = Operation::mirrored;
const _: fn(Kind, &str) -> Result<Operation, UnknownName> = Operation::parse;
const fn operation_not_defined(kind: Kind) -> Operation {
    Operation::not_defined(kind)
}
const fn operation_kind(this: Operation) -> Kind {
    Operation::kind(this)
}
const fn operation_name(this: Operation) -> &'static str {
    Operation::name(this)
}
const fn operation_is_user_defined(this: Operation) -> bool {
    Operation::is_user_defined(this)
}
const fn operation_positions(this: Operation) -> &'static [Position] {
    Operation::positions(this)
}
has!(Operation: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + Display);

const _: &[Outline] = {
    use Outline::*;
    &[Rectangle, Round, HalfRound, Segmental, Pointed, Gable, RakedLeft, RakedRight]
};
const _: &'static [Outline] = Outline::ALL;
const fn outline_name(this: Outline) -> &'static str {
    Outline::name(this)
}
has!(Outline: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

const fn panel_new(operation: PanelOperation) -> Panel {
    Panel::new(operation)
}
const fn panel_leaf(operation: DoorPanelOperation) -> Panel {
    Panel::leaf(operation)
}
const fn panel_sash(operation: WindowPanelOperation) -> Panel {
    Panel::sash(operation)
}
const fn panel_covering(covering: Covering) -> Panel {
    Panel::covering(covering)
}
const fn panel_at(this: Panel, position: Position) -> Panel {
    Panel::at(this, position)
}
const _: fn(Panel, Parameter, f64) -> Panel = Panel::with;
const _: fn(&mut Panel, Parameter, Option<f64>) = Panel::set;
const _: fn(&Panel, Parameter) -> Option<f64> = Panel::get;
fn panel_values(this: &Panel) -> impl Iterator<Item = (Parameter, f64)> + use<> {
    Panel::values(this)
}
const fn panel_operation(this: &Panel) -> PanelOperation {
    Panel::operation(this)
}
const fn panel_position(this: &Panel) -> Position {
    Panel::position(this)
}
has!(Panel: Plain + Clone + Copy + Debug + PartialEq);

fn panel_operation_variants(it: PanelOperation) -> PanelOperation {
    match it {
        PanelOperation::Leaf(a) => {
            let _: &DoorPanelOperation = &a;
            PanelOperation::Leaf(a)
        }
        PanelOperation::Sash(a) => {
            let _: &WindowPanelOperation = &a;
            PanelOperation::Sash(a)
        }
        PanelOperation::Covering(a) => {
            let _: &Covering = &a;
            PanelOperation::Covering(a)
        }
        other => other,
    }
}
const fn panel_operation_name(this: PanelOperation) -> &'static str {
    PanelOperation::name(this)
}
has!(PanelOperation: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash);

const _: &[Parameter] = {
    use Parameter::*;
    &[
        PanelDepth,
        PanelWidth,
        FrameDepth,
        FrameThickness,
        GlassThickness,
        StileWidth,
        GlazingBarWidth,
        GlazingColumns,
        GlazingRows,
        HandleHeight,
        OverallWidth,
        OverallHeight,
        HeadRise,
        WallThickness,
        WallOffset,
        LiningDepth,
        LiningThickness,
        LiningOffset,
        LiningToPanelOffsetX,
        LiningToPanelOffsetY,
        ThresholdDepth,
        ThresholdThickness,
        ThresholdOffset,
        TransomThickness,
        TransomOffset,
        CasingThickness,
        CasingDepth,
        MullionThickness,
        FirstMullionOffset,
        SecondMullionOffset,
        FirstTransomOffset,
        SecondTransomOffset,
        SillDepth,
        SillThickness,
    ]
};
const _: &'static [Parameter] = Parameter::ALL;
const fn parameter_name(this: Parameter) -> &'static str {
    Parameter::name(this)
}
const fn parameter_measure(this: Parameter) -> Measure {
    Parameter::measure(this)
}
const fn parameter_is_of_panels(this: Parameter) -> bool {
    Parameter::is_of_panels(this)
}
const fn parameter_applies_to(this: Parameter, kind: Kind) -> bool {
    Parameter::applies_to(this, kind)
}
has!(Parameter: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

const _: &[Partitioning] = {
    use Partitioning::*;
    &[
        SinglePanel,
        DoublePanelVertical,
        DoublePanelHorizontal,
        TriplePanelVertical,
        TriplePanelHorizontal,
        TriplePanelBottom,
        TriplePanelTop,
        TriplePanelLeft,
        TriplePanelRight,
        UserDefined,
        NotDefined,
    ]
};
const _: &'static [Partitioning] = Partitioning::ALL;
const fn partitioning_name(this: Partitioning) -> &'static str {
    Partitioning::name(this)
}
has!(Partitioning: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

const _: &[Position] = {
    use Position::*;
    &[Left, Middle, Right, Bottom, Top, NotDefined]
};
const _: &'static [Position] = Position::ALL;
const fn position_name(this: Position) -> &'static str {
    Position::name(this)
}
has!(Position: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

const _: fn(&Spec) -> Operation = Spec::arrangement;
const _: fn(&Spec) -> Spec = Spec::flip_hand;
const _: fn(&Spec, Placement) -> Result<(Spec, Placement), SpecError> = Spec::flip_facing;
const fn spec_new(operation: Operation) -> Spec {
    Spec::new(operation)
}
const fn spec_door(operation: DoorOperation) -> Spec {
    Spec::door(operation)
}
const fn spec_window(partitioning: Partitioning) -> Spec {
    Spec::window(partitioning)
}
const _: fn(Spec, Parameter, f64) -> Spec = Spec::with;
const _: fn(Spec, f64, f64) -> Spec = Spec::with_size;
const _: fn(Spec, Operation) -> Spec = Spec::with_operation;
const _: fn(Spec, Panel) -> Spec = Spec::with_panel;
const _: fn(Spec, Outline) -> Spec = Spec::with_outline;
const _: fn(Spec, jamb_profiles::Contour) -> Spec = Spec::with_contour;
const _: fn(Spec, Cell) -> Spec = Spec::with_grid;
const _: fn(Spec, f64) -> Spec = Spec::with_source_unit;
const _: fn(&mut Spec, Parameter, Option<f64>) = Spec::set;
const _: fn(&mut Spec, &Spec) = Spec::reset_to;
const _: fn(&Spec, Parameter) -> Option<f64> = Spec::get;
fn spec_values(this: &Spec) -> impl Iterator<Item = (Parameter, f64)> + use<> {
    Spec::values(this)
}
const fn spec_operation(this: &Spec) -> Operation {
    Spec::operation(this)
}
const fn spec_kind(this: &Spec) -> Kind {
    Spec::kind(this)
}
const _: fn(&Spec) -> &[Panel] = Spec::panels;
const _: fn(&Spec) -> bool = Spec::is_free_form;
const _: fn(&Spec) -> bool = Spec::has_grid;
const _: fn(&Spec) -> bool = Spec::has_dimensions;
const _: fn(&Spec) -> Result<Layout, SpecError> = Spec::layout;
has!(Spec: Plain + Clone + Debug + PartialEq);

const _: &[WindowPanelOperation] = {
    use WindowPanelOperation::*;
    &[
        SideHungLeftHand,
        SideHungRightHand,
        TiltAndTurnLeftHand,
        TiltAndTurnRightHand,
        TopHung,
        BottomHung,
        PivotHorizontal,
        PivotVertical,
        SlidingHorizontal,
        SlidingVertical,
        RemovableCasement,
        FixedCasement,
        OtherOperation,
        NotDefined,
    ]
};
const _: &'static [WindowPanelOperation] = WindowPanelOperation::ALL;
const fn window_panel_operation_name(this: WindowPanelOperation) -> &'static str {
    WindowPanelOperation::name(this)
}
has!(WindowPanelOperation: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

const _: &[Apex] = {
    use Apex::*;
    &[Latch, Hinge]
};
const _: &'static [Apex] = Apex::ALL;
const fn apex_name(this: Apex) -> &'static str {
    Apex::name(this)
}
has!(Apex: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Default + Display + FromStr<Err = UnknownName>);

const _: &[Pen] = {
    use Pen::*;
    &[Wall, Frame, Panel, Glass, Swing, Dashed, Dotted, Mark, Note]
};
const _: &'static [Pen] = Pen::ALL;
const fn pen_name(this: Pen) -> &'static str {
    Pen::name(this)
}
has!(Pen: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr<Err = UnknownName>);

fn stroke_fields(it: Stroke) {
    let _: Pen = it.pen;
    let _: std::sync::Arc<[jamb_profiles::Segment]> = it.segments;
}
fn stroke_new(pen: Pen, segments: impl IntoIterator<Item = jamb_profiles::Segment>) -> Stroke {
    Stroke::new(pen, segments)
}
const _: fn(Pen, &[glam::DVec2]) -> Stroke = Stroke::polyline;
const _: fn(Pen, &jamb_profiles::Contour) -> Stroke = Stroke::around;
const _: fn(&Stroke) -> bool = Stroke::is_closed;
has!(Stroke: Plain + Clone + Debug + PartialEq);

fn swing_fields(it: Swing) {
    let _: glam::DVec2 = it.hinge;
    let _: glam::DVec2 = it.closed;
    let _: glam::DVec2 = it.open;
}
const _: fn(glam::DVec2, glam::DVec2, glam::DVec2) -> Swing = Swing::new;
const _: fn(&Swing) -> f64 = Swing::radius;
const _: fn(&Swing) -> jamb_profiles::Segment = Swing::arc;
const _: fn(&Swing, &glam::DAffine2) -> Swing = Swing::transformed;
has!(Swing: Plain + Clone + Copy + Debug + PartialEq);

fn symbol_fields(it: Symbol) {
    let _: Vec<Stroke> = it.strokes;
    let _: Vec<Swing> = it.swings;
}
const _: fn(&Symbol, &glam::DAffine2) -> Symbol = Symbol::transformed;
const _: fn(&Symbol) -> jamb_profiles::Bounds = Symbol::bounds;
has!(Symbol: Plain + Clone + Debug + Default + PartialEq);
#[cfg(feature = "brep")]
use jamb_kernel::truck_modeling as _;
const _: f64 = DEFAULT_TOLERANCE;
