//! The header, tables and objects without which CAD programs refuse a file.

use super::{Layers, Tags};
use crate::Drawing;
use glam::DVec2;
use jamb_kernel::Pen;

pub(super) const MODEL_SPACE: u64 = 1;
pub(super) const SPACES: [(&str, u64); 2] = [("*Model_Space", MODEL_SPACE), ("*Paper_Space", 2)];
const ROOT: u64 = 3;
const GROUPS: u64 = 4;
const PLOT_STYLES: u64 = 5;
const PLOT_STYLE: u64 = 6;
/// The last of the handles above.
pub(super) const RESERVED: u64 = PLOT_STYLE;

pub(super) fn header(drawing: &Drawing, next_handle: u64) -> String {
    let (mut tags, bounds) = (Tags::default(), drawing.bounds());
    tags.tag(0, "SECTION")
        .tag(2, "HEADER")
        .tag(9, "$ACADVER")
        .tag(1, "AC1021")
        .tag(9, "$DWGCODEPAGE")
        .tag(3, "ANSI_1252");
    tags.tag(9, "$HANDSEED")
        .pointer(5, next_handle)
        .tag(9, "$INSUNITS")
        .tag(70, 6)
        .tag(9, "$MEASUREMENT")
        .tag(70, 1)
        .tag(9, "$LWDISPLAY")
        .tag(290, 1);
    tags.tag(9, "$EXTMIN")
        .point(10, bounds.min)
        .tag(30, 0)
        .tag(9, "$EXTMAX")
        .point(10, bounds.max)
        .tag(30, 0);
    tags.tag(0, "ENDSEC").tag(0, "SECTION").tag(2, "CLASSES").tag(0, "ENDSEC");
    tags.text
}

impl Tags {
    /// A table of named records, each with its handle if that is settled, and what `fill` adds.
    fn table(
        &mut self,
        kind: &str,
        class: &str,
        records: &[(&str, Option<u64>)],
        mut fill: impl FnMut(&mut Self, usize),
    ) {
        let table = self.handle();
        self.tag(0, "TABLE")
            .tag(2, kind)
            .pointer(5, table)
            .tag(330, 0)
            .tag(100, "AcDbSymbolTable")
            .tag(70, records.len());
        if kind == "DIMSTYLE" {
            self.tag(100, "AcDbDimStyleTable");
        }
        for (index, (name, handle)) in records.iter().enumerate() {
            let handle = handle.unwrap_or_else(|| self.handle());
            self.tag(0, kind).pointer(if kind == "DIMSTYLE" { 105 } else { 5 }, handle).pointer(330, table);
            self.tag(100, "AcDbSymbolTableRecord")
                .tag(100, format_args!("AcDb{class}TableRecord"))
                .tag(2, name)
                .tag(70, 0);
            fill(self, index);
        }
        self.tag(0, "ENDTAB");
    }

    pub(super) fn tables<'a>(
        &mut self,
        drawing: &Drawing,
        layers: &Layers,
        blocks: impl Iterator<Item = (&'a str, u64)>,
    ) {
        fn named<'a>(names: &[&'a str]) -> Vec<(&'a str, Option<u64>)> {
            names.iter().map(|&name| (name, None)).collect()
        }
        let bounds = drawing.bounds();
        self.tag(0, "SECTION").tag(2, "TABLES");
        self.table("VPORT", "Viewport", &named(&["*Active"]), |tags, _| {
            tags.point(10, DVec2::ZERO)
                .point(11, DVec2::ONE)
                .point(12, bounds.centre())
                .number(40, bounds.size().max_element() * 1.1)
                .tag(41, 1.5);
        });
        self.table(
            "LTYPE",
            "Linetype",
            &named(&["DASHED", "DOTTED", "ByBlock", "ByLayer", "Continuous"]),
            |tags, index| {
                let pattern = [Pen::Dashed, Pen::Dotted].get(index).and_then(|&pen| pen.dashes());
                let [dash, gap] = pattern.unwrap_or_default().map(|length| length * drawing.scale / 1000.0);
                tags.tag(3, "")
                    .tag(72, 65)
                    .tag(73, 2 * usize::from(pattern.is_some()))
                    .number(40, dash + gap);
                if pattern.is_some() {
                    tags.number(49, dash).tag(74, 0).number(49, -gap).tag(74, 0);
                }
            },
        );
        let mut names = vec!["0"];
        for name in &layers.0 {
            if !names.iter().any(|known| known.to_lowercase() == name.to_lowercase()) {
                names.push(name);
            }
        }
        self.table("LAYER", "Layer", &named(&names), |tags, _| {
            tags.tag(62, 7).tag(6, "Continuous").tag(370, -3).pointer(390, PLOT_STYLE);
        });
        self.table("STYLE", "TextStyle", &named(&["Standard"]), |tags, _| {
            tags.tag(40, 0).tag(41, 1).tag(50, 0).tag(71, 0).tag(42, 0.25).tag(3, "arial.ttf").tag(4, "");
        });
        for (kind, class, names) in [
            ("VIEW", "View", &[][..]),
            ("UCS", "UCS", &[]),
            ("APPID", "RegApp", &["ACAD", "JAMB"]),
            ("DIMSTYLE", "DimStyle", &["Standard"]),
        ] {
            self.table(kind, class, &named(names), |_, _| {});
        }
        let records: Vec<_> =
            SPACES.into_iter().chain(blocks).map(|(name, handle)| (name, Some(handle))).collect();
        self.table("BLOCK_RECORD", "Block", &records, |_, _| {});
        self.tag(0, "ENDSEC");
    }

    pub(super) fn block(&mut self, name: &str, record: u64, fill: impl FnOnce(&mut Self)) {
        self.entity("BLOCK", record, "0")
            .tag(100, "AcDbBlockBegin")
            .tag(2, name)
            .tag(70, 0)
            .point(10, DVec2::ZERO)
            .tag(30, 0)
            .tag(3, name)
            .tag(1, "");
        fill(self);
        self.entity("ENDBLK", record, "0").tag(100, "AcDbBlockEnd");
    }

    pub(super) fn objects(&mut self) -> &mut Self {
        self.tag(0, "SECTION").tag(2, "OBJECTS");
        self.tag(0, "DICTIONARY").pointer(5, ROOT).tag(330, 0).tag(100, "AcDbDictionary").tag(281, 1);
        self.tag(3, "ACAD_GROUP").pointer(350, GROUPS).tag(3, "ACAD_PLOTSTYLENAME").pointer(350, PLOT_STYLES);
        self.tag(0, "DICTIONARY")
            .pointer(5, GROUPS)
            .pointer(330, ROOT)
            .tag(100, "AcDbDictionary")
            .tag(281, 1);
        self.tag(0, "ACDBDICTIONARYWDFLT")
            .pointer(5, PLOT_STYLES)
            .pointer(330, ROOT)
            .tag(100, "AcDbDictionary")
            .tag(281, 1);
        self.tag(3, "Normal")
            .pointer(350, PLOT_STYLE)
            .tag(100, "AcDbDictionaryWithDefault")
            .pointer(340, PLOT_STYLE);
        self.tag(0, "ACDBPLACEHOLDER").pointer(5, PLOT_STYLE).pointer(330, PLOT_STYLES).tag(0, "ENDSEC")
    }
}
