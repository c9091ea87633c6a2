//! The one typed form of a door or window that is given by its parameters.

use crate::Finding;
use glam::{DAffine3, DVec3};
use jamb_kernel::{Appearance, Materials, Placement, Role, Spec};

/// A [`Spec`] with its name, mark, materials, placement and properties.
///
/// A catalogue's row, [keys](Self::from_keys), an IFC type and the fit of a body all become an entry.
/// [`Model::from_entries`](crate::Model::from_entries) builds entries, and
/// [`Element::entry`](crate::Element::entry) gives one back.
///
/// ```
/// use jamb::kernel::{DoorOperation, Placement, Spec};
///
/// let spec = Spec::door(DoorOperation::SingleSwingLeft).with_size(0.9, 2.1);
/// let entry = jamb::Entry::new(spec).with_mark("D7").with_placement(Placement::new([4.0, 0.0, 0.0], 0.0));
/// let model = jamb::Model::from_entries([entry.clone()], &jamb::Options::default())?;
/// assert_eq!(model.elements()[0].entry()?.spec(), entry.spec());
/// # Ok::<(), jamb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub(crate) spec: Spec,
    pub(crate) materials: Materials,
    pub(crate) placement: Option<Placement>,
    pub(crate) name: Option<String>,
    pub(crate) type_name: Option<String>,
    pub(crate) global_id: Option<String>,
    pub(crate) storey: Option<String>,
    pub(crate) listed: Listed,
    /// What was guessed or questioned in its keys. Its element has these findings.
    pub(crate) doubts: Vec<Finding>,
}

/// What an entry says for the schedule alone.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Listed {
    pub mark: Option<String>,
    pub fire_rating: Option<String>,
    pub is_external: Option<bool>,
    /// How many doors or windows it stands for.
    pub quantity: Option<u32>,
    /// What shapes nothing, each value under its name.
    pub properties: Vec<(String, String)>,
}

/// Whether it has the form of a GlobalId: 22 digits of base 64, of which the first is below 4.
pub(crate) fn is_global_id(text: &str) -> bool {
    const LETTERS: usize = 22;
    text.len() == LETTERS
        && text.starts_with(['0', '1', '2', '3'])
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(&byte))
}

/// The storey of the placed entries that name none.
pub(crate) const UNNAMED_STOREY: &str = "Storey";

impl Entry {
    /// An entry with nothing but its spec. It is a type until it is given a placement.
    pub fn new(spec: Spec) -> Self {
        Self {
            spec,
            materials: Materials::default(),
            placement: None,
            name: None,
            type_name: None,
            global_id: None,
            storey: None,
            listed: Listed::default(),
            doubts: Vec::new(),
        }
    }

    /// With another spec.
    #[must_use]
    pub fn with_spec(self, spec: Spec) -> Self {
        Self { spec, doubts: Vec::new(), ..self }
    }

    /// With a name. An entry that has none is named by its mark.
    #[must_use]
    pub fn with_name(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// With the name of its type, where that is not its own.
    #[must_use]
    pub fn with_type_name(self, type_name: impl Into<String>) -> Self {
        Self { type_name: Some(type_name.into()), ..self }
    }

    /// With the mark that drawings show.
    #[must_use]
    pub fn with_mark(mut self, mark: impl Into<String>) -> Self {
        self.listed.mark = Some(mark.into());
        self
    }

    /// With a GlobalId. An entry that has none, or that of an earlier entry, gets one from its name and mark.
    #[must_use]
    pub fn with_global_id(self, global_id: impl Into<String>) -> Self {
        Self { global_id: Some(global_id.into()), ..self }
    }

    /// With materials.
    #[must_use]
    pub fn with_materials(self, materials: Materials) -> Self {
        Self { materials, ..self }
    }

    /// As an occurrence that stands here. A model turns a mirrored placement into the other hand.
    #[must_use]
    pub fn with_placement(self, placement: Placement) -> Self {
        Self { placement: Some(placement), ..self }
    }

    /// On the storey with this name.
    #[must_use]
    pub fn with_storey(self, storey: impl Into<String>) -> Self {
        Self { storey: Some(storey.into()), ..self }
    }

    /// With a fire rating, such as `EI30`.
    #[must_use]
    pub fn with_fire_rating(mut self, fire_rating: impl Into<String>) -> Self {
        self.listed.fire_rating = Some(fire_rating.into());
        self
    }

    /// Said to be in an outside wall, or not to be.
    #[must_use]
    pub fn with_external(mut self, is_external: bool) -> Self {
        self.listed.is_external = Some(is_external);
        self
    }

    /// Standing for this many doors or windows.
    #[must_use]
    pub fn with_quantity(mut self, quantity: u32) -> Self {
        self.listed.quantity = Some(quantity);
        self
    }

    /// With a property, in the place of any that has its name.
    #[must_use]
    pub fn with_property(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        let name = name.into();
        self.listed.properties.retain(|(known, _)| *known != name);
        self.listed.properties.push((name, value.into()));
        self
    }

    /// Its parameters.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    /// Its name, or else its mark.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref().or(self.mark())
    }

    /// The name of its type, or else its own.
    pub fn type_name(&self) -> Option<&str> {
        self.type_name.as_deref().or(self.name())
    }

    /// Its mark.
    pub fn mark(&self) -> Option<&str> {
        self.listed.mark.as_deref()
    }

    /// Its GlobalId, if that is given and does not follow from its name and mark.
    pub fn global_id(&self) -> Option<&str> {
        self.global_id.as_deref()
    }

    /// Its materials.
    pub fn materials(&self) -> &Materials {
        &self.materials
    }

    /// Where it stands. A type stands nowhere.
    pub fn placement(&self) -> Option<Placement> {
        self.placement
    }

    /// The name of its storey.
    pub fn storey(&self) -> Option<&str> {
        self.storey.as_deref()
    }

    /// Its fire rating.
    pub fn fire_rating(&self) -> Option<&str> {
        self.listed.fire_rating.as_deref()
    }

    /// Whether it is in an outside wall, if that is said.
    pub fn is_external(&self) -> Option<bool> {
        self.listed.is_external
    }

    /// How many doors or windows it stands for, if that is said.
    pub fn quantity(&self) -> Option<u32> {
        self.listed.quantity
    }

    /// The name and the value of each of its properties.
    pub fn properties(&self) -> impl Iterator<Item = (&str, &str)> {
        self.listed.properties.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    /// Glass with a make-up and no material is named by that make-up.
    fn implied_glass(&self) -> Option<Appearance> {
        let usual = Appearance::of(Role::Glazing);
        Some(Appearance::new(&self.spec.glazing()?.to_string(), usual.colour, usual.opacity))
    }

    /// Its materials, with that which the make-up of its glass implies.
    pub(crate) fn shown_materials(&self) -> Materials {
        let mut materials = self.materials.clone();
        materials.glazing = materials.glazing.or_else(|| self.implied_glass());
        materials
    }

    /// Without the names and the material that follow from its other values.
    pub(crate) fn without_implied(mut self) -> Self {
        if self.materials.glazing == self.implied_glass() {
            self.materials.glazing = None;
        }
        if self.type_name.as_deref() == self.name() {
            self.type_name = None;
        }
        if self.name == self.listed.mark {
            self.name = None;
        }
        self.storey.take_if(|storey| storey == UNNAMED_STOREY && self.placement.is_some());
        self
    }

    /// The same shape in the same place, with the mirror of its placement moved into its spec. Neither keys
    /// nor an `ObjectPlacement` can mirror.
    pub(crate) fn unmirrored(mut self) -> Self {
        if let Some(placement) = self.placement.filter(Placement::is_mirrored)
            && let Ok(layout) = self.spec.layout()
        {
            let far_jamb = DAffine3::from_translation(DVec3::X * layout.width());
            self.placement = Placement::from_affine(placement.affine() * far_jamb).map(Placement::mirrored);
            self.spec = self.spec.flip_hand();
        }
        self
    }
}

impl From<Spec> for Entry {
    fn from(spec: Spec) -> Self {
        Self::new(spec)
    }
}
