//! The macros of `colorburst-verilog`. Use them through that crate's prelude.

mod expression;
mod module;
mod statement;
mod value;

use proc_macro::TokenStream;
use syn::{parse_macro_input, Error};

/// Implements rust-hdl's `Block`, and records the type's name, source file and doc comments.
///
/// Fields whose names start with `_` are plain Rust data and stay out of the hardware.
#[proc_macro_derive(Module)]
pub fn module(input: TokenStream) -> TokenStream {
    finish(module::derive(&parse_macro_input!(input)))
}

/// Lets a signal carry a struct, as one wire for each field.
#[proc_macro_derive(LogicStruct)]
pub fn logic_struct(input: TokenStream) -> TokenStream {
    finish(value::derive_struct(&parse_macro_input!(input)))
}

/// Lets a signal carry an enum, numbered from zero. The first variant is the default.
#[proc_macro_derive(LogicState)]
pub fn logic_state(input: TokenStream) -> TokenStream {
    finish(value::derive_enum(&parse_macro_input!(input)))
}

/// Adds to `Logic::update` a `Logic::hdl` that returns the function's rust-hdl syntax tree.
///
/// Whatever reads no signal is evaluated by Rust while the tree is built: loop bounds, indices,
/// const generics and conditions on them. rust-hdl's own attribute passes these on as text, and
/// does not compile a cast or a struct field that mentions a loop variable.
#[proc_macro_attribute]
pub fn hdl_gen(_arguments: TokenStream, item: TokenStream) -> TokenStream {
    let update: syn::ItemFn = parse_macro_input!(item);
    let body = statement::block(&update.block).unwrap_or_else(Error::into_compile_error);
    // Inside `macro_rules!`, only the function's own `self` token resolves in the body.
    let this = update.sig.receiver().map(|receiver| receiver.self_token);
    quote::quote! {
        #update

        #[allow(unused, clippy::all)]
        fn hdl(&#this) -> ::colorburst_verilog::syntax::Verilog {
            use ::colorburst_verilog::syntax as __syntax;
            let mut __block = ::std::vec::Vec::new();
            { #body }
            __syntax::Verilog::Combinatorial(__block)
        }
    }
    .into()
}

fn finish(result: syn::Result<proc_macro2::TokenStream>) -> TokenStream {
    result.unwrap_or_else(Error::into_compile_error).into()
}
