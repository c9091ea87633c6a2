//! The words of schedules in English, German, French, Dutch, Spanish, Italian, Portuguese, Polish
//! and the Nordic languages.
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
        (
            WIDTH,
            Usual,
            "width w wd wid wdth breite b br largeur larg breedte ancho anchura larghezza largh largura szerokosc szer bredd bredde leveys",
        ),
        (WIDTH, Possible, "l"),
        (
            HEIGHT,
            Usual,
            "height h ht hgt hohe hoehe hauteur haut hoogte alto altura altezza alt wysokosc wys hojd højde høyde korkeus",
        ),
        (
            SIZE,
            Usual,
            "size sizes dimension dimensions dims wxh bxh lxh axh widthxheight widthheight breitexhohe breitehohe largeurxhauteur breedtexhoogte anchoxalto grosse groesse mass masse abmessung abmessungen taille maat maten afmeting afmetingen medida medidas dimensiones tamano dimensioni misure misura dimensoes tamanho wymiar wymiary sxh storlek matt størrelse mal modulmatt modulmal koko mitat",
        ),
        (
            Meaning::Size { height_first: true },
            Usual,
            "hxw hxb hxl heightxwidth hohexbreite hauteurxlargeur hoogtexbreedte altoxancho",
        ),
        (
            word(Mark),
            Usual,
            "mark tag ref reference refno markno kennzeichen kennung repere merk kenmerk marca referencia clave elementid sigla oznaczenie littera littra litra tunnus",
        ),
        (
            word(Mark),
            Possible,
            "no nr num number id code item itemno pos posnr position nummer numero n codigo openingno openingnumber codice cod kod numer nro",
        ),
        (word(Mark), Other, "typemark typenmarkierung marcatipo marcadetipo symbol lfdnr"),
        (
            word(Name),
            Usual,
            "name bezeichnung benennung nom designation libelle naam benaming nombre denominacion nome denominazione designacao nazwa namn benamning navn betegnelse nimi",
        ),
        (
            word(Note),
            Usual,
            "note notes remark remarks comment comments description bemerkung bemerkungen anmerkung kommentare beschreibung remarque remarques commentaires observations opmerking opmerkingen omschrijving notas observaciones comentarios descripcion descrizione descricao observacoes uwagi opis anmarkning beskrivning beskrivelse bemærkning merknad kuvaus huom",
        ),
        (word(Kind), Usual, "kind category kategorie categorie categoria bauteil kategoria kategori"),
        (
            word(Storey),
            Usual,
            "storey story level lvl floorlevel geschoss etage ebene stockwerk niveau verdieping bouwlaag planta nivel homestory homestoryname ursprungsgeschoss ursprungsgeschossname livello pavimento kondygnacja pietro poziom vaning etasje kerros",
        ),
        (word(Storey), Possible, "floor piso piano andar plan"),
        (
            word(Operation),
            Usual,
            "operation operationtype action openingtype openingmethod offnungsart oeffnungsart typeouverture modeouverture fonctionnement openingswijze draaiwijze tipoapertura tipoabertura funcionamento sposobotwierania oppningssatt",
        ),
        (
            Meaning::Hand { din: false },
            Usual,
            "hand handing handus handed swing swingdirection hinge hingeside hinges openingdirection sens sensouverture main ouverture mano sentido sentidoapertura apertura giro verso sensoapertura abertura sentidoabertura mao",
        ),
        (
            Meaning::Hand { din: true },
            Usual,
            "handdin din dinrichtung dinlr anschlag anschlagrichtung anschlagseite aufschlag aufschlagrichtung offnungsrichtung oeffnungsrichtung bandseite draairichting draairichtingdin scharnierzijde kierunek kierunekotwierania hangning slagretning hængsling hengsling katisyys",
        ),
        (
            Meaning::Type,
            Usual,
            "type typ tipo familyandtype familieundtyp familleettype familiaytipo librarypartname bibliothekselementname tyyppi",
        ),
        (
            Meaning::Type,
            Possible,
            "family style configuration config model art bauart ausfuhrung familie famille modele soort uitvoering familia modelo tipologia leaves leafs noleaves numberleaves flugel vantaux hojas ante folhas rodzaj skrzydła",
        ),
        (
            Meaning::Quantity,
            Usual,
            "quantity qty qte count nooff pcs anzahl anz menge stuck stueck stk stuckzahl quantite nb nbre aantal stuks cantidad cant uds unidades quantita qta quantidade qtd qtde ilosc liczba szt antal antall maara kpl",
        ),
        (Meaning::GlobalId, Usual, "globalid ifcguid"),
        (Meaning::LeafWidths, Usual, "leafwidths"),
        (
            word(FireRating),
            Usual,
            "firerating fire fireresistance firerated frl fr brandschutz brandschutzklasse feuerwiderstand feuerwiderstandsklasse coupefeu resistancefeu classementfeu brandwerendheid brandwerend resistenciafuego firelabel ullabel resistenzafuoco resistenciafogo odpornoscogniowa ppoz brandklass brandklasse brannklasse paloluokka",
        ),
        (word(FireRating), Possible, "rating"),
        (
            word(Material),
            Usual,
            "material matl werkstoff materiau matiere materiaal materiale materiał materiaali",
        ),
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
        (
            parameter(PanelDepth),
            Possible,
            "thickness thk thick dicke starke epaisseur dikte espesor grosor spessore espessura grubosc tjocklek tykkelse paksuus",
        ),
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
            "weight light eight auteur operator operating operational operable online offline partition partitions breed bereit brand breda brede hoyer",
        ),
    ]
};

/// What may stand before or after a width, a height or a size.
pub(super) const QUALIFIERS: &[(Rank, &str)] = &[
    (
        Rank::Usual,
        "overall nominal nom total unit size dimension dimensions gesamt nenn element aussen mass masse abmessungen horstout totale nominale totaal afmeting afmetingen maat dimensiones medidas dimensioni misure wymiar wymiary modul",
    ),
    (
        Rank::Opening,
        "opening rough roughopening ro structural structuralopening so masonry masonryopening mo wallopening rohbau rohbaumass rohbauoffnung rb offnung offnungs wandoffnung baurichtmass bauricht baie tableau reservation sparing sparings hueco foro vano vao otwor otworu hal hul aukko aukon",
    ),
    (
        Rank::Frame,
        "frame rahmen zarge zargen cadre dormant kozijn marco telaio aro oscieznicy karm karmi karmin",
    ),
    (Rank::Leaf, "leaf panel slab blatt flugel vantail blad hoja anta folha skrzydła dorrblad dørblad"),
    (
        Rank::Other,
        "clear clearopening net licht lichte lichtes lichter durchgang durchgangs passage libre dag vrije paso luce netta livre swiatło swietle fri vapaa",
    ),
];

/// Groups of columns whose `Width`, `Type` or `Number` is not the element's own.
pub(super) const PARTS: &str = "frame frames glass glazing lite louver louvre sidelight sidelite transom visionpanel hardware room fromroom toroom wall sill head threshold rahmen zarge glas verglasung raum wand brustung cadre dormant vitrage local piece kozijn ruimte marco vidrio";

/// Words of a heading that say nothing.
pub(super) const PARTICLES: &str = "of the der des d de du la le au van del al di della da do dos ao";

pub(super) const KINDS: &[(Kind, &str)] = &[
    (
        Kind::Door,
        "doorsets doorset doors door ifcdoor turen tueren ture tuer tur portes porte deuren deur puertas puerta portas porta drzwi dorrar dorr døre dører dør ovet ovi",
    ),
    (
        Kind::Window,
        "windows window ifcwindow fenster fenetres fenetre ramen raam vensters venster ventanas ventana finestre finestra janelas janela okien okna okno fonster vinduer vindue vindu ikkunat ikkuna",
    ),
];

/// What a word for door or window is compounded with in a title.
pub(super) const LISTS: &str = "schedule schedules list liste lijst staat tabelle types typen lista forteckning uppstallning skema skjema luettelo";

/// The letters that marks start with.
pub(super) const MARKS: &[(Kind, &str)] = &[
    (Kind::Door, "d dr dt ed id fd gd t it at p pt pi pe pf ft"),
    (Kind::Window, "w wn win wt ew gw f fe fen v r"),
];

/// The words of a row that sums others.
pub(super) const TOTALS: &str = "total totals grand subtotal sub sum summe gesamt gesamtsumme zwischensumme insgesamt totaux sous general totaal subtotaal eindtotaal totales suma totale totali razem summa sammanlagt yhteensa";

/// The words of a row that heads those of one storey.
pub(super) const STOREYS: &str = "level floor storey story basement eg og ug dg erdgeschoss obergeschoss untergeschoss dachgeschoss geschoss ebene etage niveau rdc rez verdieping grond planta nivel piano livello pavimento andar parter pietro kondygnacja vaning etasje kerros";

/// The words before the unit in a title.
pub(super) const MEASURES: &str = "unit units sizes dimensions lengths measurements values masse massangaben angaben abmessungen einheit cotes mesures unite maten afmetingen eenheid medidas cotas dimensiones unidades misure dimensioni dimensoes wymiary matt mitat";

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
    /// The American reverse hand, which hangs on the other jamb.
    Reverse,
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
pub(super) const VAGUE_HEADINGS: &str =
    "opening opens function direction offnung funktion richtung orientation ausrichtung";

/// The trade's words for operations.
pub(super) const TERMS: &[(Term, &str)] = {
    use {Movement::*, Term::Leaves, Term::Moves, Term::Side};
    &[
        (
            Moves(Swing),
            "swing swinging singleswing singleaction singleacting hinged sidehung sidehinged turn dreh drehflugel battant battante battants battantes draai draaiend abatible batiente practicable battente battenti abrir rozwierane rozwierany slag sidohangd sidehængt sidehengslet saranoitu",
        ),
        (Moves(Casement), "casement casements francaise"),
        (
            Moves(BothWays),
            "doubleswing doubleacting doubleaction pendel vaetvient doorslaand vaiven ventola vaivem wahadłowe",
        ),
        (Moves(Opposed), "doubleegress"),
        (
            Moves(Slide),
            "sliding slide slider glider gliding pocket barn bypass horizontalsliding horizontalslider slidinghorizontal schiebe hebeschiebe coulissant coulissante galandage schuif corredera corrediza scorrevole scorrevoli scomparsa correr deslizante przesuwne przesuwny skjut skyde skyve liuku",
        ),
        (
            Moves(Fold),
            "folding fold bifold bifolding slidingfolding accordion concertina falt pliant pliante vouw plegable libro pieghevole sanfonada składane vik folde taite",
        ),
        (Moves(Revolve), "revolving karussell tambour tourniquet giratoria girevole obrotowe"),
        (
            Moves(Roll),
            "roller rolling rollup rollingup rollershutter coiling overheadcoiling rolltor roll enroulable rol enrollable avvolgibile enrolar rolowane rull",
        ),
        (
            Moves(Overhead),
            "overhead sectional overheadsectional upandover sektionaltor sektional schwingtor sectionnelle kantel seccional sezionale segmentowe",
        ),
        (
            Moves(Fixed),
            "fixed fix picture fixedcasement nonopening fest festverglasung festverglast feststehend fixe vast fijo fija fisso fissa fixo fixa stałe fast kiintea",
        ),
        (
            Moves(TiltAndTurn),
            "tiltandturn tiltturn tiltnturn turnandtilt turntilt drehkipp dk oscillobattant oscillobattante ob draaikiep draaival oscilobatiente antaribalta oscillobattente oscilobatente rozwiernouchylne uchylnorozwierane drejekip dreiekip",
        ),
        (
            Moves(TopHung),
            "tophung tophungcasement awning klapp italienne projection uitzet proyectante sporgere maximar overkantshangd tophængt topphengslet",
        ),
        (
            Moves(BottomHung),
            "bottomhung hopper tilt kipp soufflet val kiep oscilante vasistas ribalta uchylne underkantshangd bundhængt",
        ),
        (Moves(SingleHung), "singlehung"),
        (
            Moves(DoubleHung),
            "doublehung slidingsash sashwindow boxsash verticalsliding verticalslider slidingvertical guillotine guillotina",
        ),
        (
            Moves(Pivot),
            "pivot pivoting centrepivot centerpivot horizontalpivot pivothorizontal schwing basculant basculante tuimel pivotante bilico",
        ),
        (Moves(UprightPivot), "verticalpivot pivotvertical wende"),
        (Moves(Louvre), "jalousie lamellen"),
        (
            Leaves(1),
            "single sgl singleleaf oneleaf 1leaf einflugelig einflugelige einflugeliges einfluglig einfluegelig 1flugelig 1flg simple 1vantail unvantail enkel enkele sencilla 1hoja unahoja 1anta unanta singola 1folha umafolha simples jednoskrzydłowe enkelt",
        ),
        (
            Leaves(2),
            "double dbl pair pr paired french biparting twin doubleleaf twoleaf 2leaf 2leaves zweiflugelig zweiflugelige zweiflugeliges zweifluglig zweifluegelig 2flugelig 2flg doppel stulp 2vantaux deuxvantaux dubbel dubbele doble 2hojas doshojas 2ante dueante doppia 2folhas duasfolhas dupla dwuskrzydłowe par dobbelt dobbel pari",
        ),
        (Leaves(3), "triple dreiflugelig 3flugelig 3flg 3vantaux 3hojas"),
        (
            Term::Hand(Hand::Left),
            "rhr rhrb rechts re rs rechtsdraaiend dinr prawe prawy hoger hogerhangd højre høyre oikea",
        ),
        (
            Term::Hand(Hand::Right),
            "lhr lhrb links li ls linksdraaiend dinl lewe lewy vanster vansterhangd venstre vasen",
        ),
        (
            Side(Hand::Left),
            "left l lh lefthand lefthanded gauche izquierda izquierdas izq sinistra sx esquerda",
        ),
        (
            Side(Hand::Right),
            "right r rh righthand righthanded droite droit derecha derechas dcha destra dx direita",
        ),
        (
            Term::Unequal,
            "leafandahalf leafandhalf unequal tiercee 15leaf 112leaf 15flg 15flugelig oneandahalf",
        ),
        (Term::Pulled, "din tirant tirare"),
        (Term::Reverse, "reverse reversed rev reversebevel rb"),
        (
            Term::Nothing,
            "a la de to and with mit nach en hand hung leaf panel sash light flush glazed glass solid timber wood steel doubleglazed doubleglazing singleglazed tripleglazed tripleglazing doublevitrage dubbelglas opening opens in out inward outward inswing outswing interior exterior internal external active innen aussen flugel poussant ouvrant chassis m ad spingere",
        ),
    ]
};

/// Words for what no row can be built as, each with the kind that it holds for. They get a warning.
pub(super) const UNBUILT: &[(Option<Kind>, &str)] = &[
    (
        None,
        "louvre louvres louvred louver louvered louvers shutter shutters sidelight sidelights sidelite sidelites fanlight transom arch arched round circular fensterladen volet volets persiana",
    ),
    (
        Some(Kind::Door),
        "stable dutch gate pivot sectional sektionaltor trapdoor hatch wicket telescopic klontur portillon",
    ),
    (Some(Kind::Window), "bay bow corner skylight rooflight roof dome dormer dachfenster lichtkuppel"),
];
