//! The words of schedules in English, German, French, Dutch and Spanish.
//!
//! Each list has spaces between its entries. An entry is in small letters, without accents, and with
//! its own words run together: `Höhe` is `hohe`, and `tilt and turn` is `tiltandturn`.

use super::key::{Key, Word};
use jamb_kernel::{Hand, Kind, Parameter};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    /// A key of the catalogue, and the panel that it is about.
    Key(Key, Option<usize>),
    /// Width and height in one cell.
    Size {
        height_first: bool,
    },
    /// A hand or an operation. By DIN 107, `left` is seen from the other side.
    Hand {
        din: bool,
    },
    /// The name of a type, an operation or a kind.
    Type,
    Quantity,
    GlobalId,
    /// The widths of the leaves, in jamb's own schedule.
    LeafWidths,
    Property,
    Ignored,
}

pub(super) const fn word(word: Word) -> Meaning {
    Meaning::Key(Key::Word(word), None)
}

pub(super) const fn parameter(parameter: Parameter) -> Meaning {
    Meaning::Key(Key::Parameter(parameter), None)
}

pub(super) const WIDTH: Meaning = parameter(Parameter::OverallWidth);
pub(super) const HEIGHT: Meaning = parameter(Parameter::OverallHeight);
pub(super) const SIZE: Meaning = Meaning::Size { height_first: false };

/// How well a heading fits its meaning. Of two columns with one meaning, the earlier rank has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// The user has said so.
    Chosen,
    /// It is the catalogue's own name for it.
    Own,
    Usual,
    Possible,
    /// A size of the wall's opening.
    Opening,
    Frame,
    Leaf,
    /// A size that is not the overall one, or is not known to be.
    Other,
}

/// Headings, less their units and their words for door and window.
pub(super) const HEADINGS: &[(Meaning, Rank, &str)] = {
    use {Parameter::*, Rank::*, Word::*};
    &[
        (WIDTH, Usual, "width w wd wid wdth breite b br largeur larg breedte ancho anchura"),
        (WIDTH, Possible, "l"),
        (HEIGHT, Usual, "height h ht hgt hohe hoehe hauteur haut hoogte alto altura"),
        (
            SIZE,
            Usual,
            "size sizes dimension dimensions dims wxh bxh lxh axh widthxheight widthheight breitexhohe breitehohe largeurxhauteur breedtexhoogte anchoxalto grosse groesse mass masse abmessung abmessungen taille maat maten afmeting afmetingen medida medidas dimensiones tamano",
        ),
        (
            Meaning::Size { height_first: true },
            Usual,
            "hxw hxb hxl heightxwidth hohexbreite hauteurxlargeur hoogtexbreedte altoxancho",
        ),
        (
            word(Mark),
            Usual,
            "mark tag ref reference refno markno kennzeichen kennung repere merk kenmerk marca referencia clave",
        ),
        (
            word(Mark),
            Possible,
            "no nr num number id code item itemno pos posnr position nummer numero n codigo openingno openingnumber",
        ),
        (word(Mark), Other, "typemark typenmarkierung symbol lfdnr"),
        (
            word(Name),
            Usual,
            "name bezeichnung benennung nom designation libelle naam benaming nombre denominacion",
        ),
        (
            word(Note),
            Usual,
            "note notes remark remarks comment comments description bemerkung bemerkungen anmerkung kommentare beschreibung remarque remarques commentaires observations opmerking opmerkingen omschrijving notas observaciones comentarios descripcion",
        ),
        (word(Kind), Usual, "kind category kategorie categorie categoria bauteil"),
        (
            word(Storey),
            Usual,
            "storey story level lvl floorlevel geschoss etage ebene stockwerk niveau verdieping bouwlaag planta nivel",
        ),
        (word(Storey), Possible, "floor piso"),
        (
            word(Operation),
            Usual,
            "operation operationtype action openingtype openingmethod offnungsart oeffnungsart typeouverture modeouverture fonctionnement openingswijze draaiwijze tipoapertura",
        ),
        (
            Meaning::Hand { din: false },
            Usual,
            "hand handing handus handed swing swingdirection hinge hingeside hinges openingdirection sens sensouverture main ouverture mano sentido sentidoapertura apertura giro",
        ),
        (
            Meaning::Hand { din: true },
            Usual,
            "handdin din dinrichtung dinlr anschlag anschlagrichtung anschlagseite aufschlag aufschlagrichtung offnungsrichtung oeffnungsrichtung bandseite draairichting draairichtingdin scharnierzijde",
        ),
        (Meaning::Type, Usual, "type typ tipo familyandtype familieundtyp familleettype familiaytipo"),
        (
            Meaning::Type,
            Possible,
            "family style configuration config model art bauart ausfuhrung familie famille modele soort uitvoering familia modelo tipologia leaves leafs noleaves numberleaves flugel vantaux hojas",
        ),
        (
            Meaning::Quantity,
            Usual,
            "quantity qty qte count nooff pcs anzahl anz menge stuck stueck stk stuckzahl quantite nb nbre aantal stuks cantidad cant uds unidades",
        ),
        (Meaning::GlobalId, Usual, "globalid ifcguid"),
        (Meaning::LeafWidths, Usual, "leafwidths"),
        (
            word(FireRating),
            Usual,
            "firerating fire fireresistance firerated frl fr brandschutz brandschutzklasse feuerwiderstand feuerwiderstandsklasse coupefeu resistancefeu classementfeu brandwerendheid brandwerend resistenciafuego",
        ),
        (word(FireRating), Possible, "rating"),
        (word(Material), Usual, "material matl werkstoff materiau matiere materiaal"),
        (
            word(LiningMaterial),
            Usual,
            "framematerial framematl zargenmaterial rahmenmaterial kozijnmateriaal materialmarco",
        ),
        (word(FramingMaterial), Usual, "leafmaterial panelmaterial blattmaterial materialhoja"),
        (
            parameter(PanelDepth),
            Usual,
            "leafthickness leafthk panelthickness blattdicke blattstarke epaisseurvantail bladdikte espesorhoja",
        ),
        (parameter(PanelDepth), Possible, "thickness thk thick dicke starke epaisseur dikte espesor grosor"),
        (
            parameter(WallThickness),
            Usual,
            "wallthickness wallthk walldepth wallwidth wanddicke wandstarke wandstaerke mauerstarke epaisseurmur epaisseurcloison wanddikte muurdikte espesormuro",
        ),
        (parameter(LiningDepth), Usual, "jambdepth zargentiefe rahmentiefe kozijndiepte"),
        // These are only listed because they are a letter or two from a dimension.
        (
            Meaning::Property,
            Usual,
            "weight light eight auteur operator operating operational operable online offline partition partitions breed bereit",
        ),
    ]
};

/// What may stand before or after a width, a height or a size.
pub(super) const QUALIFIERS: &[(Rank, &str)] = &[
    (
        Rank::Usual,
        "overall nominal nom total unit size dimension dimensions gesamt nenn element aussen mass masse abmessungen horstout totale nominale totaal afmeting afmetingen maat dimensiones medidas",
    ),
    (
        Rank::Opening,
        "opening rough roughopening ro structural structuralopening so masonry masonryopening mo wallopening rohbau rohbaumass rohbauoffnung rb offnung offnungs wandoffnung baurichtmass bauricht baie tableau reservation sparing sparings hueco",
    ),
    (Rank::Frame, "frame rahmen zarge zargen cadre dormant kozijn marco"),
    (Rank::Leaf, "leaf panel slab blatt flugel vantail blad hoja"),
    (
        Rank::Other,
        "clear clearopening net licht lichte lichtes lichter durchgang durchgangs passage libre dag vrije paso",
    ),
];

/// Groups of columns whose `Width`, `Type` or `Number` is not the element's own.
pub(super) const PARTS: &str = "frame frames glass glazing lite louver louvre sidelight sidelite transom visionpanel hardware room fromroom toroom wall sill head threshold rahmen zarge glas verglasung raum wand brustung cadre dormant vitrage local piece kozijn ruimte marco vidrio";

/// Words of a heading that say nothing.
pub(super) const PARTICLES: &str = "of the der des d de du la le au van del al";

pub(super) const KINDS: &[(Kind, &str)] = &[
    (
        Kind::Door,
        "doorsets doorset doors door ifcdoor turen tueren ture tuer tur portes porte deuren deur puertas puerta",
    ),
    (
        Kind::Window,
        "windows window ifcwindow fenster fenetres fenetre ramen raam vensters venster ventanas ventana",
    ),
];

/// What a word for door or window is compounded with in a title.
pub(super) const LISTS: &str = "schedule schedules list liste lijst staat tabelle types typen";

/// The letters that marks start with.
pub(super) const MARKS: &[(Kind, &str)] = &[
    (Kind::Door, "d dr dt ed id fd gd t it at p pt pi pe pf ft"),
    (Kind::Window, "w wn win wt ew gw f fe fen v r"),
];

/// The words of a row that sums others.
pub(super) const TOTALS: &str = "total totals grand subtotal sub sum summe gesamt gesamtsumme zwischensumme insgesamt totaux sous general totaal subtotaal eindtotaal totales suma";

/// The words of a row that heads those of one storey.
pub(super) const STOREYS: &str = "level floor storey story basement eg og ug dg erdgeschoss obergeschoss untergeschoss dachgeschoss geschoss ebene etage niveau rdc rez verdieping grond planta nivel";

/// The words before the unit in a title.
pub(super) const MEASURES: &str = "unit units sizes dimensions lengths measurements values masse massangaben angaben abmessungen einheit cotes mesures unite maten afmetingen eenheid medidas cotas dimensiones unidades";

/// Cells that stand for no value, in small letters.
pub(super) const BLANKS: &str = "n/a n.a. n.a #n/a k.a. entfällt s.o. s/o n.v.t. nvt n/d";
/// More of those, where a number or one of a few names is wanted.
pub(super) const NO_VALUES: &str = "na none null nil nan tbd tbc ? / keine néant geen";

/// How a leaf or a sash moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Movement {
    Swing,
    Casement,
    BothWays,
    Opposed,
    Slide,
    Fold,
    Revolve,
    Roll,
    Overhead,
    Fixed,
    TiltAndTurn,
    TopHung,
    BottomHung,
    SingleHung,
    DoubleHung,
    Pivot,
    UprightPivot,
    Louvre,
}

/// What a word says of an operation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Term {
    Moves(Movement),
    Leaves(usize),
    /// A hand as IFC counts it.
    Hand(Hand),
    /// A side, which is seen from where the leaf opens to if the hand is by DIN or is pulled.
    Side(Hand),
    Pulled,
    /// Two leaves of different widths.
    Unequal,
    Nothing,
}

/// Abbreviations of two terms.
pub(super) const ABBREVIATIONS: &[(&str, [&str; 2])] = &[
    ("dkl", ["dk", "links"]),
    ("dkr", ["dk", "rechts"]),
    ("dl", ["dreh", "links"]),
    ("dr", ["dreh", "rechts"]),
];

/// Headings that hold an operation in some schedules, and something else in others.
pub(super) const VAGUE_HEADINGS: &str = "opening opens function direction offnung funktion richtung";

/// The trade's words for operations.
pub(super) const TERMS: &[(Term, &str)] = {
    use {Movement::*, Term::Leaves, Term::Moves, Term::Side};
    &[
        (
            Moves(Swing),
            "swing swinging singleswing singleaction singleacting hinged sidehung sidehinged turn dreh drehflugel battant battante battants battantes draai draaiend abatible batiente practicable",
        ),
        (Moves(Casement), "casement casements francaise"),
        (Moves(BothWays), "doubleswing doubleacting doubleaction pendel vaetvient doorslaand vaiven"),
        (Moves(Opposed), "doubleegress"),
        (
            Moves(Slide),
            "sliding slide slider glider gliding pocket barn bypass horizontalsliding horizontalslider slidinghorizontal schiebe hebeschiebe coulissant coulissante galandage schuif corredera corrediza",
        ),
        (
            Moves(Fold),
            "folding fold bifold bifolding slidingfolding accordion concertina falt pliant pliante vouw plegable",
        ),
        (Moves(Revolve), "revolving karussell tambour tourniquet giratoria"),
        (
            Moves(Roll),
            "roller rolling rollup rollingup rollershutter coiling overheadcoiling rolltor roll enroulable rol enrollable",
        ),
        (
            Moves(Overhead),
            "overhead sectional overheadsectional upandover sektionaltor sektional schwingtor sectionnelle kantel seccional",
        ),
        (
            Moves(Fixed),
            "fixed fix picture fixedcasement nonopening fest festverglasung festverglast feststehend fixe vast fijo fija",
        ),
        (
            Moves(TiltAndTurn),
            "tiltandturn tiltturn tiltnturn turnandtilt turntilt drehkipp dk oscillobattant oscillobattante ob draaikiep draaival oscilobatiente",
        ),
        (Moves(TopHung), "tophung tophungcasement awning klapp italienne projection uitzet proyectante"),
        (Moves(BottomHung), "bottomhung hopper tilt kipp soufflet val kiep oscilante"),
        (Moves(SingleHung), "singlehung"),
        (
            Moves(DoubleHung),
            "doublehung slidingsash sashwindow boxsash verticalsliding verticalslider slidingvertical guillotine guillotina",
        ),
        (
            Moves(Pivot),
            "pivot pivoting centrepivot centerpivot horizontalpivot pivothorizontal schwing basculant basculante tuimel pivotante",
        ),
        (Moves(UprightPivot), "verticalpivot pivotvertical wende"),
        (Moves(Louvre), "jalousie lamellen"),
        (
            Leaves(1),
            "single sgl singleleaf oneleaf 1leaf einflugelig einflugelige einflugeliges einfluglig einfluegelig 1flugelig 1flg simple 1vantail unvantail enkel enkele sencilla 1hoja unahoja",
        ),
        (
            Leaves(2),
            "double dbl pair pr paired french biparting twin doubleleaf twoleaf 2leaf 2leaves zweiflugelig zweiflugelige zweiflugeliges zweifluglig zweifluegelig 2flugelig 2flg doppel stulp 2vantaux deuxvantaux dubbel dubbele doble 2hojas doshojas",
        ),
        (Leaves(3), "triple dreiflugelig 3flugelig 3flg 3vantaux 3hojas"),
        (Term::Hand(Hand::Left), "lh rhr rhrb righthandreverse rechts re rs rechtsdraaiend dinr"),
        (Term::Hand(Hand::Right), "rh lhr lhrb lefthandreverse links li ls linksdraaiend dinl"),
        (Side(Hand::Left), "left l lefthand lefthanded gauche izquierda izquierdas izq"),
        (Side(Hand::Right), "right r righthand righthanded droite droit derecha derechas dcha"),
        (Term::Unequal, "leafandahalf leafandhalf unequal tiercee"),
        (Term::Pulled, "din tirant"),
        (
            Term::Nothing,
            "a la de to and with mit nach en hand hung leaf panel sash light flush glazed glass solid timber wood steel doubleglazed doubleglazing singleglazed tripleglazed tripleglazing doublevitrage dubbelglas opening opens in out inward outward inswing outswing interior exterior internal external active innen aussen flugel poussant ouvrant chassis m",
        ),
    ]
};
