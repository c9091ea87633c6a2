//! New doors and windows, and the shapes of openings.

use super::Editor;
use super::lists::Listing;
use crate::error::Read;
use crate::relations::Link;
use crate::schema::Class;
use crate::write::records::{Ref, label, or_unset};
use crate::{Id, Schema, limits};
use glam::{DAffine3, DVec2, DVec3};
use jamb_kernel::{Contour, Kind};

const CONTAINER: Listing = Listing(Class::RelContainedInSpatialStructure, "RelatingStructure");

/// A door or window that has a place and an opening, and is still to be given its design.
pub struct Newcomer<'a> {
    /// Door or window.
    pub kind: Kind,
    /// Its name.
    pub name: &'a str,
    /// The product that its opening is cut from.
    pub host: Id,
    /// The storey that contains it, if its host is on any.
    pub storey: Option<Id>,
    /// From its own frame to the world.
    pub frame: DAffine3,
    /// Its width and height.
    pub size: DVec2,
    /// The outline of its opening, in x and z.
    pub opening: &'a Contour,
    /// The extent of its opening in y.
    pub depth: [f64; 2],
}

impl Editor<'_> {
    /// Adds it, and gives its record.
    pub fn add(&mut self, new: &Newcomer<'_>) -> Read<Id> {
        let ifc = self.ifc;
        let host = self.entity(new.host)?;
        let is_old = self.rewrite.records.schema == Schema::Ifc2x3;
        let on_host = self.parent(host.get("ObjectPlacement").found(), host)?;
        let of_opening = self.placed(on_host, new.frame);
        let shape = self.hole(DAffine3::IDENTITY, new.opening, new.depth);
        let rest = format!(
            "$,{},{shape},${}",
            or_unset(of_opening.placement),
            if is_old { "" } else { ",.OPENING." }
        );
        let opening = self.rooted("IFCOPENINGELEMENT", host, "'Opening'", rest);
        self.rooted("IFCRELVOIDSELEMENT", host, "$", format_args!("#{},{opening}", host.id));

        let placement = or_unset(self.placed(of_opening, new.frame).placement);
        let [width, height] = new.size.to_array().map(|size| self.rewrite.records.length(size));
        let rest = format!("$,{placement},$,$,{height},{width}{}", if is_old { "" } else { ",$,$,$" });
        let class = format!("IFC{}", new.kind.name().to_uppercase());
        let element = self.rooted(&class, host, &label(new.name), rest);
        self.rooted("IFCRELFILLSELEMENT", host, "$", format_args!("{opening},{element}"));

        let wholes = std::iter::successors(Some(host), |part| ifc.linked(part.id, Link::Whole));
        let of_host =
            || wholes.take(limits::DEPTH).find_map(|whole| ifc.targets(whole.id, Link::Container).next());
        if let Some(container) = new.storey.or_else(of_host) {
            match self.holders(CONTAINER, container).first() {
                Some(&relation) => self.enlist(relation, "RelatedElements", element),
                None => {
                    _ = self.rooted(
                        "IFCRELCONTAINEDINSPATIALSTRUCTURE",
                        host,
                        "$",
                        format_args!("({element}),#{container}"),
                    )
                }
            }
        }
        Ok(element.0)
    }

    /// Gives an opening the shape of a prism: an `outline` in the x and z of a `frame` of the world.
    pub fn recut(&mut self, opening: Id, frame: DAffine3, outline: &Contour, depth: [f64; 2]) -> Read<()> {
        let opening = self.entity(opening)?;
        let shape = self.hole(self.ifc.placement_of(opening)?.inverse() * frame, outline, depth);
        self.replace(opening, "Representation", shape.to_string());
        Ok(())
    }

    fn hole(&mut self, frame: DAffine3, outline: &Contour, [low, high]: [f64; 2]) -> Ref {
        let records = &mut self.rewrite.records;
        let area = records.area(std::slice::from_ref(outline));
        let position = records.axes(frame.transform_point3(DVec3::Y * high), -frame.y_axis, frame.x_axis);
        let along = records.direction(DVec3::Z.as_ref());
        let depth = records.length(high - low);
        let solid = records.add(format_args!("IFCEXTRUDEDAREASOLID({area},{position},{along},{depth})"));
        let text = records.representation("Body", "SweptSolid", &[solid]);
        let representation = records.add(text);
        records.shape(&[representation])
    }
}
