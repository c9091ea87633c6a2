//! The entities that are read, and their attributes in order. One table serves every schema,
//! because later ones only add attributes at the end. Where that is not so, the reader says.

mod lookup;

pub(crate) use lookup::Attribute;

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
    Project: ROOT ObjectType LongName Phase RepresentationContexts UnitsInContext;
    ProjectLibrary: ROOT ObjectType LongName Phase RepresentationContexts UnitsInContext;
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
    Slab | SlabStandardCase | SlabElementedCase: PRODUCT Tag PredefinedType;
    Covering: PRODUCT Tag PredefinedType;
    BuildingStorey: PRODUCT LongName CompositionType Elevation;
    Site: PRODUCT LongName CompositionType RefLatitude RefLongitude RefElevation LandTitleNumber SiteAddress;
    Building: PRODUCT LongName CompositionType ElevationOfRefHeight ElevationOfTerrain BuildingAddress;
    Space: PRODUCT LongName CompositionType PredefinedType;
    MapConversion | MapConversionScaled: PLAIN SourceCRS TargetCRS Eastings Northings OrthogonalHeight XAxisAbscissa XAxisOrdinate Scale;
    RelSpaceBoundary | RelSpaceBoundary1stLevel | RelSpaceBoundary2ndLevel: ROOT RelatingSpace RelatedBuildingElement;
    Grid: PRODUCT UAxes VAxes WAxes;
    RelAggregates: ROOT RelatingObject RelatedObjects;
    RelContainedInSpatialStructure: ROOT RelatedElements RelatingStructure;
    RelDefinesByType: ROOT RelatedObjects RelatingType;
    RelDefinesByProperties: ROOT RelatedObjects RelatingPropertyDefinition;
    RelOverridesProperties: ROOT RelatedObjects RelatingPropertyDefinition OverridingProperties;
    RelAssociatesMaterial: ROOT RelatedObjects RelatingMaterial;
    RelAssociatesClassification | RelAssociatesDocument | RelAssociatesLibrary: ROOT RelatedObjects;
    RelDeclares: ROOT RelatingContext RelatedDefinitions;
    RelVoidsElement: ROOT RelatingBuildingElement RelatedOpeningElement;
    RelFillsElement: ROOT RelatingOpeningElement RelatedBuildingElement;
    RelProjectsElement: ROOT RelatingElement RelatedFeatureElement;
    StyledItem | AnnotationOccurrence | AnnotationSurfaceOccurrence: PLAIN Item Styles Name;
    ShapeAspect: PLAIN ShapeRepresentations Name Description ProductDefinitional PartOfProductDefinitionShape;
    PresentationLayerAssignment | PresentationLayerWithStyle: PLAIN Name Description AssignedItems Identifier LayerOn LayerFrozen LayerBlocked LayerStyles;
    IndexedColourMap: PLAIN MappedTo Opacity Colours ColourIndex;
    MaterialDefinitionRepresentation: PLAIN Name Description Representations RepresentedMaterial;
    GeometricRepresentationContext: PLAIN ContextIdentifier ContextType CoordinateSpaceDimension Precision WorldCoordinateSystem TrueNorth;
    GeometricRepresentationSubContext: PLAIN ContextIdentifier ContextType CoordinateSpaceDimension Precision WorldCoordinateSystem TrueNorth ParentContext TargetScale TargetView;

    // Other products and types.
    OpeningElement | OpeningStandardCase: PRODUCT;
    TypeObject | TypeProduct | BuildingElementProxyType: TYPE;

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
    PropertyListValue: PLAIN Name Description ListValues Unit;
    ElementQuantity: ROOT MethodOfMeasurement Quantities;
    QuantityLength: PLAIN Name Description Unit Value;
    QuantityArea | QuantityVolume | QuantityCount | QuantityWeight | QuantityNumber: PLAIN Name Description Unit Value;
    ProjectedCRS: PLAIN Name Description GeodeticDatum VerticalDatum MapProjection MapZone MapUnit;
    PostalAddress: PLAIN Purpose Description UserDefinedPurpose InternalLocation AddressLines PostalBox Town;
    Material: PLAIN Name;
    MaterialList: PLAIN Materials;
    MaterialConstituentSet: PLAIN Name Description MaterialConstituents;
    MaterialConstituent: PLAIN Name Description Material Fraction Category;
    MaterialLayerSetUsage: PLAIN ForLayerSet LayerSetDirection DirectionSense OffsetFromReferenceLine;
    MaterialLayerSet: PLAIN MaterialLayers;
    MaterialLayer | MaterialLayerWithOffsets: PLAIN Material LayerThickness;
    MaterialProfileSetUsage: PLAIN ForProfileSet;
    MaterialProfileSet: PLAIN Name Description MaterialProfiles;
    MaterialProfile | MaterialProfileWithOffsets: PLAIN Name Description Material;
    PresentationStyleAssignment: PLAIN Styles;
    SurfaceStyle: PLAIN Name Side Styles;
    SurfaceStyleShading | SurfaceStyleRendering: PLAIN SurfaceColour Transparency DiffuseColour;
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

impl Class {
    /// How many classes are listed while the file is scanned.
    pub const LISTED: usize = Self::GeometricRepresentationSubContext as usize + 1;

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
}

/// The name as the schema spells it, if it is known.
pub(crate) fn spelling(name: &str) -> &str {
    NAMES.iter().map(|entry| entry.0).find(|known| known.eq_ignore_ascii_case(name)).unwrap_or(name)
}
