//! The objectified relationships, each indexed when it is first needed.

use crate::schema::Class;
use crate::step::Entity;
use crate::{Id, Ifc};
use jamb_kernel::parallel::*;
use std::sync::OnceLock;

/// A way from one record to others.
#[derive(Clone, Copy)]
pub(crate) enum Link {
    Type,
    Opening,
    Fillings,
    Host,
    Openings,
    Container,
    Whole,
    Parts,
    Material,
    Properties,
    Style,
    ColourMap,
    MaterialStyle,
    Projections,
    Overrides,
    Declarer,
    /// From an item or a representation to its layer, if that has styles.
    StyledLayer,
    /// From an item to the shape aspects that hold it.
    Aspect,
    /// From an element to the spaces that it bounds.
    Spaces,
}

/// For each link: the class that makes it, and the attributes that it leads from and to. `None` is
/// the record itself.
const LINKS: [(Class, &str, Option<&str>); 19] = [
    (Class::RelDefinesByType, "RelatedObjects", Some("RelatingType")),
    (Class::RelFillsElement, "RelatedBuildingElement", Some("RelatingOpeningElement")),
    (Class::RelFillsElement, "RelatingOpeningElement", Some("RelatedBuildingElement")),
    (Class::RelVoidsElement, "RelatedOpeningElement", Some("RelatingBuildingElement")),
    (Class::RelVoidsElement, "RelatingBuildingElement", Some("RelatedOpeningElement")),
    (Class::RelContainedInSpatialStructure, "RelatedElements", Some("RelatingStructure")),
    (Class::RelAggregates, "RelatedObjects", Some("RelatingObject")),
    (Class::RelAggregates, "RelatingObject", Some("RelatedObjects")),
    (Class::RelAssociatesMaterial, "RelatedObjects", Some("RelatingMaterial")),
    (Class::RelDefinesByProperties, "RelatedObjects", Some("RelatingPropertyDefinition")),
    (Class::StyledItem, "Item", None),
    (Class::IndexedColourMap, "MappedTo", None),
    (Class::MaterialDefinitionRepresentation, "RepresentedMaterial", None),
    (Class::RelProjectsElement, "RelatingElement", Some("RelatedFeatureElement")),
    (Class::RelOverridesProperties, "RelatedObjects", None),
    (Class::RelDeclares, "RelatedDefinitions", Some("RelatingContext")),
    (Class::PresentationLayerAssignment, "AssignedItems", None),
    (Class::ShapeAspect, "ShapeRepresentations", None),
    (Class::RelSpaceBoundary, "RelatedBuildingElement", Some("RelatingSpace")),
];

/// The most items of one shape aspect, since many aspects could name one long representation.
const MOST_ITEMS: usize = 1024;

/// For each link, its pairs, sorted by where they start.
#[derive(Default)]
pub(crate) struct Relations([OnceLock<Vec<(Id, Id)>>; LINKS.len()]);

impl Ifc {
    /// Indexes the links that nearly every element needs, side by side. Threads that all come to
    /// need one at once would wait for the first.
    pub(crate) fn index_common_links(&self) {
        let common = [Link::Style, Link::Material, Link::Container, Link::Type, Link::Openings, Link::Parts];
        common.into_par_iter().with_max_len(1).for_each(|link| _ = self.targets(0, link));
    }

    /// Indexes the property sets of all products now, and not on their first use.
    pub fn index_properties(&self) {
        _ = self.targets(0, Link::Properties);
    }

    /// Where `link` leads from `id`, in file order.
    pub(crate) fn follow(&self, id: Id, link: Link) -> impl Iterator<Item = Entity<'_>> + Clone {
        self.targets(id, link).filter_map(|target| self.step.entity(target))
    }

    /// As `follow`, whether or not those records are in the file.
    pub(crate) fn targets(&self, id: Id, link: Link) -> impl Iterator<Item = Id> + Clone {
        let pairs = self.relations.0[link as usize].get_or_init(|| self.pairs(link));
        let from = pairs[pairs.partition_point(|pair| pair.0 < id)..].iter();
        from.take_while(move |pair| pair.0 == id).map(|pair| pair.1)
    }

    pub(crate) fn linked(&self, id: Id, link: Link) -> Option<Entity<'_>> {
        self.follow(id, link).next()
    }

    fn pairs(&self, link: Link) -> Vec<(Id, Id)> {
        let (class, from, to) = LINKS[link as usize];
        let mut pairs = Vec::new();
        for relation in self.step.all(class) {
            match link {
                Link::StyledLayer if !crate::style::has_styles(relation) => continue,
                Link::Aspect => {
                    let items = relation.first().all_found().flat_map(|shape| shape.get("Items").items());
                    pairs.extend(items.take(MOST_ITEMS).filter_map(|item| Some((item.id()?, relation.id))));
                    continue;
                }
                _ => {}
            }
            // One side of a relation is a single record or a few, so a long list on both is cut short.
            let many = matches!(link, Link::Parts);
            let sources = relation.get(from).items().filter_map(|item| item.id()).take(if many {
                1
            } else {
                usize::MAX
            });
            let Some(targets) = to.map(|to| relation.get(to).typed_items().filter_map(|item| item.id()))
            else {
                pairs.extend(sources.map(|source| (source, relation.id)));
                continue;
            };
            for target in targets.take(if many { usize::MAX } else { 64 }) {
                pairs.extend(sources.clone().map(|source| (source, target)));
            }
        }
        pairs.sort_by_key(|pair| pair.0);
        pairs.dedup();
        pairs
    }
}
