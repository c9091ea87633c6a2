//! One IFC door or window, from its record to its source.

use super::Setting;
use crate::{Code, Element, Finding, Options};
use glam::DAffine3;
use jamb_ifc::{Body, Fault, Ifc, Product};
use jamb_kernel::{Evidence, Explicit, Preference, Source};
use std::sync::{Arc, OnceLock};

/// An element's place in its IFC file.
#[derive(Clone, Debug)]
pub(crate) struct Record {
    pub ifc: Arc<Ifc>,
    pub product: Product,
    /// Its `ObjectPlacement`.
    pub placement: Result<DAffine3, Fault>,
}

impl Record {
    pub fn element(ifc: &Arc<Ifc>, product: Product, options: &Options) -> Element {
        let mut element = Element::new(product.global_id.clone(), product.operation, options);
        (element.name, element.type_name, element.is_type) =
            (product.name.clone(), product.type_name.clone(), product.is_type());
        let record = Self { ifc: ifc.clone(), placement: ifc.placement(&product), product };
        if let Err(fault) = record.resolve(&mut element, options.source) {
            element.findings.push(Finding::new(Code::Broken, fault));
        }
        element.record = Some(record);
        element
    }

    /// Its explicit body in the world.
    pub fn body(&self) -> Result<Option<Body>, Fault> {
        let (placement, mut body) = (self.placement.clone()?, self.ifc.body(&self.product)?);
        body.iter_mut().for_each(|body| body.transform = placement * body.transform);
        Ok(body)
    }

    fn resolve(&self, element: &mut Element, preference: Preference) -> Result<(), Fault> {
        let (ifc, product) = (&self.ifc, &self.product);
        self.placement.clone()?;
        let body = self.body();
        let mut evidence = Evidence::default();
        evidence.precedence = product.precedence;
        evidence.user_defined = product.operation.is_user_defined();
        evidence.explicit = if matches!(body, Ok(None)) { Explicit::None } else { ifc.explicit(product) };
        let mut attempt = None;
        if evidence.needs_parameters(preference) {
            let made = self.attempt(body.as_ref().ok().and_then(Option::as_ref))?;
            (evidence.dimensioned, evidence.buildable, evidence.outlined) =
                (made.dimensioned, made.built.is_some() && made.error.is_none(), made.built.is_some());
            element.findings.extend(made.error.iter().map(|error| Finding::new(Code::Unbuildable, error)));
            attempt = Some(made);
        }
        let decision = evidence.decide(preference);
        (element.source, element.reason) = (decision.source, decision.reason);
        if decision.warn {
            let code = match decision.source {
                Source::StandIn => Code::StandIn,
                Source::None => Code::NoGeometry,
                _ => Code::UnusableParameters,
            };
            element.findings.push(Finding::new(code, decision.reason));
        }
        match attempt.filter(|_| matches!(decision.source, Source::Parameters | Source::StandIn)) {
            Some(attempt) => {
                let (built, setting): (_, Option<Setting>) = attempt.built.unzip();
                (element.built, element.setting) = (built, OnceLock::from(setting.map(Box::new)));
                element.findings.extend(attempt.repairs);
                element.materials = ifc.materials(product);
            }
            None => {
                element.body = body?;
                if element.body.as_ref().is_some_and(|body| body.shape.styles.contains(&None)) {
                    element.materials = ifc.materials(product);
                }
                let scale =
                    element.body.as_ref().and_then(|body| ifc.forbidden_scale(product, &body.transform));
                element.findings.extend(scale.map(|scale| {
                    Finding::new(
                        Code::ScaledMap,
                        format_args!("its style is not Sizeable, but its map is scaled by {scale:.3}"),
                    )
                }));
            }
        }
        Ok(())
    }
}
