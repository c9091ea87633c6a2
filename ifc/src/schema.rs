//! The entities that are read, and their attributes in order. One table serves every schema,
//! because later ones only add attributes at the end. Where that is not so, the reader says.

type Names = &'static [&'static str];

const PLAIN: Names = &[];
const ROOT: Names = &["GlobalId", "OwnerHistory", "Name", "Description"];
const PRODUCT: Names =
    &["GlobalId", "OwnerHistory", "Name", "Description", "ObjectType", "ObjectPlacement", "Representation"];
const TYPE: Names = &[
    "GlobalId",
    "OwnerHistory",
    "Name",
    "Description",
    "ApplicableOccurrence",
    "HasPropertySets",
    "RepresentationMaps",
    "Tag",
];
const PROFILE: Names = &["ProfileType", "ProfileName"];
const PLACED_PROFILE: Names = &["ProfileType", "ProfileName", "Position"];
const SWEPT: Names = &["SweptArea", "Position"];
const OPERATOR: Names = &["Axis1", "Axis2", "LocalOrigin", "Scale"];
const POSITIONED: Names = &["Position"];

macro_rules! classes {
    ($($class:ident $(| $alias:ident)* : $base:ident $($attribute:ident)*;)+) => {
        /// An entity type. Subtypes that are read alike share one.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Class { $($class,)+ Other }

        const NAMES: &[(&str, Class)] = &[$(
            (concat!("Ifc", stringify!($class)), Class::$class),
            $((concat!("Ifc", stringify!($alias)), Class::$class),)*
        )+];

        impl Class {
            /// The inherited attributes and its own. An unknown entity is taken for a product.
            const fn lists(self) -> [Names; 2] {
                match self {
                    $(Self::$class => [$base, &[$(stringify!($attribute)),*]],)+
                    Self::Other => [PRODUCT, PLAIN],
                }
            }
        }
    };
}

classes! {
    // Those that are listed while the file is scanned.
    Project | ProjectLibrary: ROOT ObjectType LongName Phase RepresentationContexts UnitsInContext;
    UnitAssignment: PLAIN Units;
    Door | DoorStandardCase: PRODUCT Tag OverallHeight OverallWidth PredefinedType OperationType UserDefinedOperationType;
    Window | WindowStandardCase: PRODUCT Tag OverallHeight OverallWidth PredefinedType PartitioningType UserDefinedPartitioningType;
    DoorStyle: TYPE OperationType ConstructionType ParameterTakesPrecedence Sizeable;
    WindowStyle: TYPE ConstructionType OperationType ParameterTakesPrecedence Sizeable;
    DoorType: TYPE ElementType PredefinedType OperationType ParameterTakesPrecedence UserDefinedOperationType;
    WindowType: TYPE ElementType PredefinedType PartitioningType ParameterTakesPrecedence UserDefinedPartitioningType;
    Wall | WallStandardCase | WallElementedCase: PRODUCT;
    CurtainWall: PRODUCT;
    Column | ColumnStandardCase: PRODUCT;
    BuildingStorey: PRODUCT LongName CompositionType Elevation;
    Grid: PRODUCT UAxes VAxes WAxes;
    RelAggregates: ROOT RelatingObject RelatedObjects;
    RelContainedInSpatialStructure: ROOT RelatedElements RelatingStructure;
    RelDefinesByType: ROOT RelatedObjects RelatingType;
    RelDefinesByProperties: ROOT RelatedObjects RelatingPropertyDefinition;
    RelAssociatesMaterial: ROOT RelatedObjects RelatingMaterial;
    RelVoidsElement: ROOT RelatingBuildingElement RelatedOpeningElement;
    RelFillsElement: ROOT RelatingOpeningElement RelatedBuildingElement;
    StyledItem: PLAIN Item Styles Name;
    IndexedColourMap: PLAIN MappedTo Opacity Colours ColourIndex;
    MaterialDefinitionRepresentation: PLAIN Name Description Representations RepresentedMaterial;
    GeometricRepresentationContext: PLAIN ContextIdentifier ContextType CoordinateSpaceDimension Precision WorldCoordinateSystem TrueNorth;
    GeometricRepresentationSubContext: PLAIN ContextIdentifier ContextType CoordinateSpaceDimension Precision WorldCoordinateSystem TrueNorth ParentContext TargetScale TargetView;

    // Units, parameters and materials.
    SIUnit: PLAIN Dimensions UnitType Prefix Name;
    ConversionBasedUnit | ConversionBasedUnitWithOffset: PLAIN Dimensions UnitType Name ConversionFactor;
    MeasureWithUnit: PLAIN ValueComponent UnitComponent;
    DoorLiningProperties: ROOT LiningDepth LiningThickness ThresholdDepth ThresholdThickness TransomThickness TransomOffset LiningOffset ThresholdOffset CasingThickness CasingDepth ShapeAspectStyle LiningToPanelOffsetX LiningToPanelOffsetY;
    DoorPanelProperties: ROOT PanelDepth PanelOperation PanelWidth PanelPosition ShapeAspectStyle;
    WindowLiningProperties: ROOT LiningDepth LiningThickness TransomThickness MullionThickness FirstTransomOffset SecondTransomOffset FirstMullionOffset SecondMullionOffset ShapeAspectStyle LiningOffset LiningToPanelOffsetX LiningToPanelOffsetY;
    WindowPanelProperties: ROOT OperationType PanelPosition FrameDepth FrameThickness ShapeAspectStyle;
    PermeableCoveringProperties: ROOT OperationType PanelPosition FrameDepth FrameThickness ShapeAspectStyle;
    PropertySet: ROOT HasProperties;
    PropertySingleValue: PLAIN Name Description NominalValue Unit;
    PropertyEnumeratedValue: PLAIN Name Description EnumerationValues;
    Material: PLAIN Name;
    MaterialList: PLAIN Materials;
    MaterialConstituentSet: PLAIN Name Description MaterialConstituents;
    MaterialConstituent: PLAIN Name Description Material Fraction Category;
    MaterialLayerSetUsage: PLAIN ForLayerSet LayerSetDirection DirectionSense OffsetFromReferenceLine;
    MaterialLayerSet: PLAIN MaterialLayers;
    MaterialLayer | MaterialLayerWithOffsets: PLAIN Material LayerThickness;
    PresentationStyleAssignment: PLAIN Styles;
    SurfaceStyle: PLAIN Name Side Styles;
    SurfaceStyleShading | SurfaceStyleRendering: PLAIN SurfaceColour Transparency;
    ColourRgb: PLAIN Name Red Green Blue;
    ColourRgbList: PLAIN ColourList;

    // Placements and representations.
    LocalPlacement: PLAIN PlacementRelTo RelativePlacement;
    GridPlacement: PLAIN PlacementRelTo PlacementLocation PlacementRefDirection;
    VirtualGridIntersection: PLAIN IntersectingAxes OffsetDistances;
    GridAxis: PLAIN AxisTag AxisCurve SameSense;
    LinearPlacement: PLAIN PlacementRelTo RelativePlacement CartesianPosition;
    Axis2PlacementLinear: PLAIN Location Axis RefDirection;
    PointByDistanceExpression: PLAIN DistanceAlong OffsetLateral OffsetVertical OffsetLongitudinal BasisCurve;
    Axis1Placement: PLAIN Location Axis;
    Axis2Placement2D: PLAIN Location RefDirection;
    Axis2Placement3D: PLAIN Location Axis RefDirection;
    CartesianTransformationOperator2D | CartesianTransformationOperator2DnonUniform: OPERATOR Scale2;
    CartesianTransformationOperator3D | CartesianTransformationOperator3DnonUniform: OPERATOR Axis3 Scale2 Scale3;
    ProductDefinitionShape | ProductRepresentation: PLAIN Name Description Representations;
    ShapeRepresentation | StyledRepresentation: PLAIN ContextOfItems RepresentationIdentifier RepresentationType Items;
    RepresentationMap: PLAIN MappingOrigin MappedRepresentation;
    MappedItem: PLAIN MappingSource MappingTarget;
    GeometricSet | GeometricCurveSet: PLAIN Elements;
    BoundingBox: PLAIN Corner XDim YDim ZDim;
    TextLiteral | TextLiteralWithExtent | AnnotationFillArea: PLAIN;

    // Points and curves.
    CartesianPoint: PLAIN Coordinates;
    CartesianPointList2D: PLAIN CoordList;
    CartesianPointList3D: PLAIN CoordList;
    Direction: PLAIN DirectionRatios;
    Vector: PLAIN Orientation Magnitude;
    Line: PLAIN Pnt Dir;
    Circle: POSITIONED Radius;
    Ellipse: POSITIONED SemiAxis1 SemiAxis2;
    Clothoid: POSITIONED ClothoidConstant;
    PolynomialCurve: POSITIONED CoefficientsX CoefficientsY CoefficientsZ;
    Polyline: PLAIN Points;
    IndexedPolyCurve: PLAIN Points Segments;
    TrimmedCurve: PLAIN BasisCurve Trim1 Trim2 SenseAgreement MasterRepresentation;
    CompositeCurve | CompositeCurveOnSurface | BoundaryCurve | OuterBoundaryCurve: PLAIN Segments;
    CompositeCurveSegment | ReparametrisedCompositeCurveSegment: PLAIN Transition SameSense ParentCurve;
    CurveSegment: PLAIN Transition Placement SegmentStart SegmentLength ParentCurve;
    GradientCurve: PLAIN Segments SelfIntersect BaseCurve;
    SurfaceCurve | IntersectionCurve | SeamCurve: PLAIN Curve3D;
    BSplineCurveWithKnots | RationalBSplineCurveWithKnots: PLAIN Degree ControlPointsList CurveForm ClosedCurve SelfIntersect KnotMultiplicities Knots KnotSpec WeightsData;
    BezierCurve | RationalBezierCurve: PLAIN Degree ControlPointsList CurveForm ClosedCurve SelfIntersect WeightsData;

    // Profiles.
    ArbitraryClosedProfileDef | ArbitraryProfileDefWithVoids: PROFILE OuterCurve InnerCurves;
    ArbitraryOpenProfileDef: PROFILE Curve;
    CenterLineProfileDef: PROFILE Curve Thickness;
    CompositeProfileDef: PROFILE Profiles;
    DerivedProfileDef: PROFILE ParentProfile Operator;
    MirroredProfileDef: PROFILE ParentProfile;
    RectangleProfileDef | RoundedRectangleProfileDef: PLACED_PROFILE XDim YDim RoundingRadius;
    RectangleHollowProfileDef: PLACED_PROFILE XDim YDim WallThickness InnerFilletRadius OuterFilletRadius;
    CircleProfileDef | CircleHollowProfileDef: PLACED_PROFILE Radius WallThickness;
    EllipseProfileDef: PLACED_PROFILE SemiAxis1 SemiAxis2;
    TrapeziumProfileDef: PLACED_PROFILE BottomXDim TopXDim YDim TopXOffset;
    IShapeProfileDef: PLACED_PROFILE OverallWidth OverallDepth WebThickness FlangeThickness FilletRadius FlangeEdgeRadius;
    AsymmetricIShapeProfileDef: PLACED_PROFILE BottomFlangeWidth OverallDepth WebThickness BottomFlangeThickness BottomFlangeFilletRadius TopFlangeWidth TopFlangeThickness TopFlangeFilletRadius;
    LShapeProfileDef: PLACED_PROFILE Depth Width Thickness FilletRadius EdgeRadius;
    TShapeProfileDef: PLACED_PROFILE Depth FlangeWidth WebThickness FlangeThickness FilletRadius FlangeEdgeRadius WebEdgeRadius;
    UShapeProfileDef: PLACED_PROFILE Depth FlangeWidth WebThickness FlangeThickness FilletRadius EdgeRadius;
    ZShapeProfileDef: PLACED_PROFILE Depth FlangeWidth WebThickness FlangeThickness FilletRadius EdgeRadius;
    CShapeProfileDef: PLACED_PROFILE Depth Width WallThickness Girth InternalFilletRadius;

    // Solids.
    ExtrudedAreaSolid | ExtrudedAreaSolidTapered: SWEPT ExtrudedDirection Depth EndSweptArea;
    RevolvedAreaSolid | RevolvedAreaSolidTapered: SWEPT Axis Angle EndSweptArea;
    SurfaceCurveSweptAreaSolid: SWEPT Directrix StartParam EndParam ReferenceSurface;
    FixedReferenceSweptAreaSolid | DirectrixDerivedReferenceSweptAreaSolid: SWEPT Directrix StartParam EndParam FixedReference;
    SweptDiskSolid | SweptDiskSolidPolygonal: PLAIN Directrix Radius InnerRadius StartParam EndParam FilletRadius;
    CsgSolid: PLAIN TreeRootExpression;
    Block: POSITIONED XLength YLength ZLength;
    RectangularPyramid: POSITIONED XLength YLength Height;
    RightCircularCylinder: POSITIONED Height Radius;
    RightCircularCone: POSITIONED Height BottomRadius;
    Sphere: POSITIONED Radius;
    BooleanResult | BooleanClippingResult: PLAIN Operator FirstOperand SecondOperand;
    HalfSpaceSolid | BoxedHalfSpace: PLAIN BaseSurface AgreementFlag;
    PolygonalBoundedHalfSpace: PLAIN BaseSurface AgreementFlag Position PolygonalBoundary;

    // Faces and their surfaces.
    TriangulatedFaceSet | TriangulatedIrregularNetwork: PLAIN Coordinates Normals Closed CoordIndex PnIndex;
    PolygonalFaceSet: PLAIN Coordinates Closed Faces PnIndex;
    IndexedPolygonalFace | IndexedPolygonalFaceWithVoids: PLAIN CoordIndex InnerCoordIndices;
    FacetedBrep | FacetedBrepWithVoids | AdvancedBrep | AdvancedBrepWithVoids: PLAIN Outer Voids;
    FaceBasedSurfaceModel: PLAIN FbsmFaces;
    ShellBasedSurfaceModel: PLAIN SbsmBoundary;
    ClosedShell: PLAIN CfsFaces;
    ConnectedFaceSet | OpenShell: PLAIN CfsFaces;
    Face: PLAIN Bounds;
    FaceSurface | AdvancedFace: PLAIN Bounds FaceSurface SameSense;
    FaceBound | FaceOuterBound: PLAIN Bound Orientation;
    PolyLoop: PLAIN Polygon;
    EdgeLoop: PLAIN EdgeList;
    VertexLoop: PLAIN LoopVertex;
    OrientedEdge: PLAIN EdgeStart EdgeEnd EdgeElement Orientation;
    EdgeCurve | Edge: PLAIN EdgeStart EdgeEnd EdgeGeometry SameSense;
    VertexPoint: PLAIN VertexGeometry;
    Plane: POSITIONED;
    CylindricalSurface: POSITIONED Radius;
    SphericalSurface: POSITIONED Radius;
    ToroidalSurface: POSITIONED MajorRadius MinorRadius;
    SurfaceOfLinearExtrusion: PLAIN SweptCurve Position ExtrudedDirection Depth;
    SurfaceOfRevolution: PLAIN SweptCurve Position AxisPosition;
    BSplineSurfaceWithKnots | RationalBSplineSurfaceWithKnots: PLAIN UDegree VDegree ControlPointsList SurfaceForm UClosed VClosed SelfIntersect UMultiplicities VMultiplicities UKnots VKnots KnotSpec WeightsData;
    RectangularTrimmedSurface: PLAIN BasisSurface;
    CurveBoundedPlane: PLAIN BasisSurface OuterBoundary InnerBoundaries;
}

/// The length, and the first and last eight letters after `Ifc`, in lower case. It tells all names
/// of up to 19 letters apart.
type Key = (usize, u64, u64);

#[inline(always)]
const fn key(name: &[u8]) -> Key {
    const LOWER: u64 = 0x2020_2020_2020_2020;
    let [_, _, _, rest @ ..] = name else { return (name.len(), 0, 0) };
    if let (Some(head), Some(tail)) = (rest.first_chunk(), rest.last_chunk()) {
        return (name.len(), u64::from_le_bytes(*head) | LOWER, u64::from_le_bytes(*tail) | LOWER);
    }
    let (mut word, mut index) = (0, 0);
    while index < rest.len() {
        (word, index) = (word << 8 | rest[index] as u64, index + 1);
    }
    (name.len(), word | LOWER, 0)
}

/// Whether two names of one length are equal but for their case.
fn same_letters(a: &[u8], b: &[u8]) -> bool {
    a.iter().zip(b).fold(0, |differences, (a, b)| differences | (a ^ b)) & !0x20 == 0
}

const SLOTS: usize = 2048;

const fn slot((length, head, tail): Key) -> usize {
    ((head ^ tail.rotate_left(29) ^ length as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 53) as usize
}

/// An open-addressed table of one more than the index in `NAMES`, and the key of each name.
static TABLE: ([u16; SLOTS], [Key; NAMES.len()]) = {
    let (mut table, mut keys, mut index) = ([0; SLOTS], [(0, 0, 0); NAMES.len()], 0);
    while index < NAMES.len() {
        keys[index] = key(NAMES[index].0.as_bytes());
        let mut at = slot(keys[index]);
        while table[at] != 0 {
            at = (at + 1) % SLOTS;
        }
        (table[at], index) = (index as u16 + 1, index + 1);
    }
    (table, keys)
};

impl Class {
    /// How many classes are listed while the file is scanned.
    pub const LISTED: usize = Self::GeometricRepresentationSubContext as usize + 1;

    /// Whether a name that starts so may be that of a listed class. Few others pass.
    #[inline(always)]
    pub fn may_be_listed(start: &[u8; 7]) -> bool {
        const fn bit(name: &[u8]) -> usize {
            let letters = u32::from_le_bytes([name[3], name[4], name[5], name[6]]) | 0x2020_2020;
            (letters.wrapping_mul(0x9E37_79B9) >> 20) as usize
        }
        static BITS: [u64; 64] = {
            let (mut table, mut index) = ([0; 64], 0);
            while (NAMES[index].1 as usize) < Class::LISTED {
                let bit = bit(NAMES[index].0.as_bytes());
                table[bit / 64] |= 1 << (bit % 64);
                index += 1;
            }
            table
        };
        BITS[bit(start) / 64] >> (bit(start) % 64) & 1 == 1
    }

    #[inline]
    pub fn of(name: &[u8]) -> Self {
        let ((table, keys), key) = (&TABLE, key(name));
        let mut at = slot(key);
        while let Some(index) = usize::from(table[at % SLOTS]).checked_sub(1) {
            if keys[index] == key && (name.len() <= 19 || same_letters(name, NAMES[index].0.as_bytes())) {
                return NAMES[index].1;
            }
            at += 1;
        }
        // The one name that is no identifier.
        if name.eq_ignore_ascii_case(b"Ifc2DCompositeCurve") { Self::CompositeCurve } else { Self::Other }
    }

    pub fn is_curve(self) -> bool {
        let is_segment = matches!(self, Self::CompositeCurveSegment | Self::CurveSegment);
        (Self::Line as u8..=Self::BezierCurve as u8).contains(&(self as u8)) && !is_segment
    }

    pub fn attributes(self) -> impl Iterator<Item = &'static str> {
        self.lists().into_iter().flatten().copied()
    }

    pub fn position_of(self, attribute: &str) -> Option<usize> {
        self.attributes().position(|name| name == attribute)
    }

    /// As `position_of`, but fast, and only for the names of this table.
    #[inline(always)]
    pub fn position_of_known(self, attribute: Attribute) -> Option<usize> {
        const fn row(class: Class) -> [Attribute; 18] {
            let ([inherited, own], mut row, mut index) = (class.lists(), [Attribute::NONE; 18], 0);
            while index < inherited.len() + own.len() {
                let name =
                    if index < inherited.len() { inherited[index] } else { own[index - inherited.len()] };
                (row[index], index) = (Attribute::named(name), index + 1);
            }
            row
        }
        static ROWS: [[Attribute; 18]; Class::Other as usize + 1] = {
            let (mut rows, mut index) = ([row(Class::Other); _], 0);
            while index < NAMES.len() {
                (rows[NAMES[index].1 as usize], index) = (row(NAMES[index].1), index + 1);
            }
            rows
        };
        ROWS[self as usize]
            .iter()
            .take_while(|&&own| own != Attribute::NONE)
            .position(|&own| own == attribute)
    }
}

/// The name of an attribute as a number, which the compiler works out for a literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Attribute([u8; 4]);

impl Attribute {
    const NONE: Self = Self([0; 4]);

    #[inline(always)]
    pub const fn named(name: &str) -> Self {
        let (name, length) = (name.as_bytes(), name.len());
        let [first, second, .., last] = *name else { return Self::NONE };
        Self([first, second.wrapping_add(7 * (length as u8 % 32)), name[length / 2], last])
    }
}

/// The name as the schema spells it, if it is known.
pub(crate) fn spelling(name: &str) -> &str {
    NAMES.iter().map(|entry| entry.0).find(|known| known.eq_ignore_ascii_case(name)).unwrap_or(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_attribute_is_found_in_its_place_and_in_no_other_class() {
        let all: Vec<_> = NAMES.iter().flat_map(|entry| entry.1.attributes()).collect();
        for class in NAMES.iter().map(|entry| entry.1).chain([Class::Other]) {
            for &name in &all {
                assert_eq!(
                    class.position_of_known(Attribute::named(name)),
                    class.position_of(name),
                    "{name} in {class:?}"
                );
            }
        }
    }

    #[test]
    fn each_name_gives_its_class_in_any_case() {
        for &(name, class) in NAMES {
            let spellings = [name.to_uppercase(), name.to_lowercase(), format!("{name}s")];
            assert_eq!(spellings.map(|name| Class::of(name.as_bytes())), [class, class, Class::Other]);
        }
    }
}
