//! The items of `jamb-recognition` that `jamb` exports. The others serve `jamb` alone, and are not promised.

use super::*;
use jamb_recognition::*;

const _: &[Basis] = {
    use Basis::*;
    &[Stated, Built, Measured, Inferred, Assumed]
};
const _: &'static [Basis] = Basis::ALL;
const fn basis_name(this: Basis) -> &'static str {
    Basis::name(this)
}
has!(Basis: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + PartialOrd + Ord + Display + FromStr);
#[cfg(feature = "serde")]
has!(Basis: serde::Serialize + serde::de::DeserializeOwned);

fn fact_variants(it: Fact<f64>) -> Fact<f64> {
    match it {
        Fact::Known(a, b) => {
            let _: &f64 = &a;
            let _: &Basis = &b;
            Fact::Known(a, b)
        }
        Fact::Unknown(a) => {
            let _: &&'static str = &a;
            Fact::Unknown(a)
        }
    }
}
fn fact_of<T>(value: Option<T>, basis: Basis, reason: &'static str) -> Fact<T> {
    Fact::of(value, basis, reason)
}
fn fact_value<T>(this: Fact<T>) -> Option<T> {
    Fact::value(this)
}
fn fact_basis<T>(this: &Fact<T>) -> Option<Basis> {
    Fact::basis(this)
}
fn fact_reason<T>(this: &Fact<T>) -> Option<&'static str> {
    Fact::reason(this)
}
fn fact_as_ref<T>(this: &Fact<T>) -> Fact<&T> {
    Fact::as_ref(this)
}
fn fact_map<T, U>(this: Fact<T>, change: impl FnOnce(T) -> U) -> Fact<U> {
    Fact::map(this, change)
}
has!(Fact<u8>: Plain + Clone + Copy + Debug + PartialEq + Eq);
#[cfg(feature = "serde")]
has!(Fact<u8>: serde::Serialize);

fn fit_fields(it: Fit) {
    let _: &jamb_kernel::Spec = &it.spec;
    let _: &jamb_kernel::Layout = &it.layout;
    let _: &glam::DAffine3 = &it.placement;
    let _: &f64 = &it.deviation;
}
has!(Fit: Plain + Clone + Debug);
#[cfg(feature = "serde")]
has!(Fit: serde::Serialize);

fn misfit_variants(it: Misfit) -> Misfit {
    match it {
        Misfit::Unlike(a) => {
            let _: &&'static str = &a;
            Misfit::Unlike(a)
        }
        Misfit::Invalid(a) => {
            let _: &jamb_kernel::SpecError = &a;
            Misfit::Invalid(a)
        }
        Misfit::Size(a) => {
            let _: &f64 = &a;
            Misfit::Size(a)
        }
        Misfit::Glass(a) => {
            let _: &f64 = &a;
            Misfit::Glass(a)
        }
        Misfit::Far(a) => {
            let _: &f64 = &a;
            Misfit::Far(a)
        }
        other => other,
    }
}
has!(Misfit: Plain + Clone + Debug + PartialEq + std::error::Error + Display + From<jamb_kernel::SpecError>);
