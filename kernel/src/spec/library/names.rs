//! Finding the library's sections.

use super::general::{CASINGS, aluminium, pvc, steel, timber, timber_door};
use super::products::{bifold, box_sash, entrance, roof_window, slider};
use super::system::System;
use crate::named::same_name;
use crate::spec::member::Member;
use jamb_profiles::Section;
use std::sync::LazyLock;

static SYSTEMS: LazyLock<Vec<System>> = LazyLock::new(|| {
    let makers: [fn() -> System; _] =
        [timber, timber_door, pvc, aluminium, steel, box_sash, slider, bifold, roof_window, entrance];
    makers.iter().map(|make| make()).collect()
});

impl System {
    /// The system whose lining or sash this is.
    pub fn of(member: Member, section: &Section) -> Option<&'static Self> {
        SYSTEMS.iter().find(|system| system.section(member) == Some(section))
    }
}

impl Member {
    /// The library's section of this name, or this member of the system of this name.
    pub fn from_library(self, name: &str) -> Option<Section> {
        let of_system =
            SYSTEMS.iter().find(|system| same_name(system.name, name)).map(|system| system.section(self));
        let all =
            SYSTEMS.iter().flat_map(|system| Self::ALL.iter().filter_map(|&member| system.section(member)));
        of_system
            .unwrap_or_else(|| all.chain(&*CASINGS).find(|section| same_name(section.name(), name)))
            .cloned()
    }

    /// The names under which the library has such a member.
    pub fn library_names(self) -> Vec<&'static str> {
        match self {
            Self::Casing => CASINGS.iter().map(Section::name).collect(),
            _ => SYSTEMS
                .iter()
                .filter(|system| system.section(self).is_some())
                .map(|system| system.name)
                .collect(),
        }
    }
}
