//! The schema's own rules for doors and windows.

use crate::product::{TYPES, operation_of};
use crate::relations::Link;
use crate::schema::{Class, spelling};
use crate::step::Entity;
use crate::{Ifc, Product};
use jamb_kernel::Operation;

/// A rule of the schema that a record can break.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// `USERDEFINED` needs the name of the kind.
    MissingTypeName,
    /// A user-defined operation's name needs `USERDEFINED`.
    StrayUserName,
    /// An operation that the schema does not have.
    UnknownOperation,
    /// An occurrence names another operation than its type.
    OperationOnOccurrence,
    /// An occurrence names an operation, although it has a type.
    RepeatedOperation,
    /// A standard case lacks what makes it standard.
    IncompleteStandardCase,
}

impl Ifc {
    /// Each rule that the product's record or its type's breaks, with what is wrong.
    pub fn breaches(&self, product: &Product) -> Vec<(Rule, String)> {
        let mut breaches = Vec::new();
        let owners: Vec<Entity<'_>> = self.owners(product).collect();
        for owner in &owners {
            let mut breach = |rule: Rule, problem: String| {
                breaches.push((rule, format!("{} {problem}", spelling(owner.class_name()))))
            };
            let is_type = owner.class.position_of("HasPropertySets").is_some();
            let kind_name = if is_type { "ElementType" } else { "ObjectType" };
            if owner.get("PredefinedType").is("USERDEFINED")
                && owner.get(kind_name).text().is_none()
                && (is_type || self.schema().starts_with("IFC4X3"))
            {
                breach(
                    Rule::MissingTypeName,
                    format!("has the PredefinedType USERDEFINED, but no {kind_name}"),
                );
            }
            let own_name = owner
                .get("UserDefinedOperationType")
                .text()
                .or(owner.get("UserDefinedPartitioningType").text());
            let word = owner.get("OperationType").word().or(owner.get("PartitioningType").word());
            match (word.map(|word| Operation::parse(product.kind(), word)), own_name) {
                (Some(Err(error)), _) => breach(
                    Rule::UnknownOperation,
                    format!("has an operation that is read as NOTDEFINED: {error}"),
                ),
                (Some(Ok(operation)), _) if operation.is_user_defined() => {}
                (_, Some(name)) => breach(
                    Rule::StrayUserName,
                    format!(
                        "names the user-defined operation {name:?}, but its operation is {}",
                        word.unwrap_or("unset")
                    ),
                ),
                _ => {}
            }
        }
        if let [of_type, own] = &owners[..]
            && let Some(stated) = operation_of(own)
        {
            match operation_of(of_type) {
                Some(other) if other != stated => breaches.push((
                    Rule::OperationOnOccurrence,
                    format!("it says {stated}, but its type says {other}, which counts"),
                )),
                // Before IFC4.3 this is only a note, and exporters repeat the type's operation as a matter of course.
                _ if self.schema().starts_with("IFC4X3") => breaches.push((
                    Rule::RepeatedOperation,
                    format!("it says {stated}, which only its type may say"),
                )),
                _ => {}
            }
        }
        if owners.last().is_some_and(|own| {
            matches!(own.class, Class::Door | Class::Window)
                && own.class_name().to_uppercase().ends_with("CASE")
        }) {
            let needs = [
                (self.linked(product.id, Link::Opening).is_some(), "an opening"),
                (self.profile(product).is_ok_and(|curves| !curves.is_empty()), "a Profile representation"),
                (product.precedence == Some(true), "a type with ParameterTakesPrecedence TRUE"),
                (self.has_parameter_sets(product), "parameters"),
            ];
            let lacking: Vec<&str> = needs.iter().filter(|need| !need.0).map(|need| need.1).collect();
            breaches.extend((!lacking.is_empty()).then(|| {
                (
                    Rule::IncompleteStandardCase,
                    format!("it is a standard case without {}", lacking.join(", or ")),
                )
            }));
        }
        breaches
    }

    /// Says so if its type is of a class that its schema does not allow. Before IFC4 any type will
    /// do but the style of the other kind.
    pub fn wrong_type(&self, product: &Product) -> Option<String> {
        let of_type = self.linked(product.id, Link::Type)?;
        let is_allowed = match (self.schema().starts_with("IFC2"), product.type_id) {
            (true, None) => !TYPES.contains(&of_type.class),
            (true, Some(_)) => true,
            (false, None) => false,
            (false, Some(_)) => matches!(of_type.class, Class::DoorType | Class::WindowType),
        };
        let effect =
            if product.type_id.is_none() { ", so its shape and parameters are not read" } else { "" };
        (!is_allowed).then(|| {
            let (class, kind) = (spelling(of_type.class_name()), product.kind());
            format!("{class} #{} cannot be the type of a {kind} in {}{effect}", of_type.id, self.schema())
        })
    }

    /// Whether other doors or windows fill its opening too.
    pub fn shares_opening(&self, product: &Product) -> bool {
        self.opening(product).is_some_and(|opening| self.follow(opening, Link::Fillings).nth(1).is_some())
    }
}
