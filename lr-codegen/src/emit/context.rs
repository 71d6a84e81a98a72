//! The context as a struct can hold it: with a name for each lifetime that the user left out.

use proc_macro2::TokenStream;

use super::Emitter;
use super::generics::angled;
use crate::elision::name_elided_lifetimes;
use crate::tokens::lifetime;

pub struct HeldContext {
    pub types: Vec<TokenStream>,
    /// The new lifetimes and all other generic parameters, as they are declared.
    pub declared: TokenStream,
    /// The same, as they are passed.
    pub passed: TokenStream,
}

impl Emitter<'_, '_> {
    pub fn held_context(&self) -> HeldContext {
        let mut declared = Vec::new();
        let mut fresh = || {
            let name = lifetime("context", declared.len());
            declared.push(name.clone());
            name
        };
        let mut types = Vec::new();
        for (_, ty) in &self.model.signature.context {
            types.push(name_elided_lifetimes(self.ty(ty), &mut fresh));
        }
        let mut passed = declared.clone();
        for (declaration, argument) in self.parameter_list(self.all_parameters()) {
            declared.push(declaration);
            passed.push(argument);
        }
        HeldContext {
            types,
            declared: angled(declared),
            passed: angled(passed),
        }
    }
}
