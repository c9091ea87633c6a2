//! What the input states of an element, besides its shape.

use super::Description;
use crate::origin::tag;
use jamb_ifc::Property;

#[derive(Clone, Debug, Default)]
pub(crate) struct Stated {
    pub mark: Option<String>,
    pub type_mark: Option<String>,
    /// The type mark that was written into its model, so that it stays.
    pub kept_type_mark: Option<String>,
    /// The label of a schedule that is read back, or one that was written into its model.
    pub label: Option<String>,
    pub fire_rating: Option<String>,
    pub acoustic_rating: Option<String>,
    pub is_external: Option<bool>,
    pub fire_exit: Option<bool>,
    pub self_closing: Option<bool>,
    pub u_value: Option<f64>,
}

/// The properties in which an edit keeps the marks that jamb has made.
pub(crate) const KEPT_LABEL: &str = "Jamb_Marks.Label";
pub(crate) const KEPT_TYPE_MARK: &str = "Jamb_Marks.TypeMark";

const NAMES: [&str; 14] = [
    KEPT_LABEL,
    KEPT_TYPE_MARK,
    "Mark",
    "Type Mark",
    "TypeMark",
    "Reference",
    "Label",
    "FireRating",
    "AcousticRating",
    "IsExternal",
    "FireExit",
    "SelfClosing",
    "ThermalTransmittance",
    "UValue",
];

impl Stated {
    pub(super) fn of(description: &Description) -> Self {
        let origin = &description.origin;
        let Ok(
            [
                kept_label,
                kept_type_mark,
                mark,
                type_mark,
                run_together,
                reference,
                label,
                fire,
                acoustic,
                external,
                exit,
                closing,
                thermal,
                u,
            ],
        ) = <[_; NAMES.len()]>::try_from(origin.properties(&NAMES))
        else {
            return Self::default();
        };
        let text = |found: Option<Property>| found?.text();
        let flag = |found: Option<Property>| found?.flag();
        let row = origin.listed();
        let type_name = origin.record().and_then(|record| record.product.type_name.as_deref());
        // A cell of that name is a table's own matter.
        let reference = match row {
            Some(_) => origin.record().and_then(|record| record.ifc.common(&record.product, "Reference")),
            None => reference,
        };
        // Revit fills the reference with the type's name.
        let reference = text(reference).filter(|own| !type_name.is_some_and(|name| name.ends_with(own)));
        Self {
            mark: match row {
                Some(row) => row.mark.clone(),
                None => text(mark).or_else(|| tag(&origin.record()?.product)),
            },
            type_mark: text(type_mark).or(text(run_together)).or(reference),
            kept_type_mark: text(kept_type_mark),
            label: text(kept_label).or(text(label).filter(|_| row.is_some())),
            fire_rating: row.map_or(text(fire), |row| row.fire_rating.clone()),
            acoustic_rating: text(acoustic),
            is_external: row.map_or(flag(external), |row| row.is_external),
            fire_exit: flag(exit),
            self_closing: flag(closing),
            // Exporters write zero for none.
            u_value: [thermal.filter(|found| !description.wrote_u_value(found)), u]
                .iter()
                .flatten()
                .filter_map(Property::number)
                .find(|&value| value > 0.0),
        }
    }

    /// The values that an entry has no field for, under the names that they are read by.
    pub fn as_properties(&self) -> Vec<(String, String)> {
        let word = |flag: Option<bool>| flag.map(|yes| if yes { "yes" } else { "no" }.to_string());
        let values = [
            ("TypeMark", self.type_mark.clone()),
            ("AcousticRating", self.acoustic_rating.clone()),
            ("FireExit", word(self.fire_exit)),
            ("SelfClosing", word(self.self_closing)),
            ("ThermalTransmittance", self.u_value.map(|value| value.to_string())),
        ];
        values.into_iter().filter_map(|(name, value)| Some((name.into(), value?))).collect()
    }
}

impl Description {
    /// Whether a U-value of its file is only the one that jamb calculated, and wrote beside its entry.
    fn wrote_u_value(&self, found: &Property) -> bool {
        /// The last decimal that is written, in W/(m² K).
        const ROUNDING: f64 = 1e-4;
        let built = self.geometry.built().filter(|_| self.is_restored());
        let calculated = built.and_then(|built| built.layout().u_value(&built.spec().thermal()).ok());
        calculated
            .zip(found.number())
            .is_some_and(|(calculated, found)| (calculated - found).abs() < ROUNDING)
    }

    /// The names of the materials that it is given.
    pub fn material_names(&self) -> Vec<String> {
        if let Some(record) = self.record().filter(|_| !self.is_restored()) {
            return record.ifc.material_names(record.product.id);
        }
        let given = [&self.materials.lining, &self.materials.framing, &self.materials.glazing];
        let mut names: Vec<String> = given.into_iter().flatten().map(|look| look.name.to_string()).collect();
        names.extend(self.origin.properties(&["Materials"]).into_iter().filter_map(|cell| cell?.text()));
        names.dedup();
        names
    }

    /// How many doors or windows it stands for.
    pub fn quantity(&self) -> usize {
        self.origin.listed().and_then(|listed| listed.quantity).map_or(1, |count| count as usize)
    }

    /// IFC's `PredefinedType`, from its entry or its file.
    pub fn predefined_type(&self) -> Option<String> {
        let of_entry = || self.geometry.built()?.spec().choice(jamb_kernel::Choice::PredefinedType);
        match self.record().filter(|_| !self.is_restored()) {
            Some(record) => record.ifc.predefined_type(&record.product).map(Into::into),
            None => of_entry(),
        }
    }
}
