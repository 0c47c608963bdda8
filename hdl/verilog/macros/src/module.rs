//! `#[derive(Module)]`.

use proc_macro2::{TokenStream, TokenTree};
use quote::{quote, ToTokens};
use syn::{
    ext::IdentExt, parse_quote, Attribute, Data, DeriveInput, Error, Expr, Field, Ident, Lit, Meta,
    Result,
};

pub fn derive(input: &DeriveInput) -> Result<TokenStream> {
    let mut fields = named_fields(input)?;
    fields.retain(|(name, _)| !name.to_string().starts_with('_'));
    let members: Vec<_> = fields.iter().map(|(name, _)| name).collect();
    let names: Vec<_> = members.iter().map(|m| m.unraw().to_string()).collect();
    let field_docs = fields.iter().map(|(_, field)| docs(&field.attrs));
    let ident = &input.ident;
    let type_docs = docs(&input.attrs);
    let (generics, arguments, bounds) = input.generics.split_for_impl();
    let ports = ports(input, &fields);

    Ok(quote! {
        const _: () = {
            use ::colorburst_verilog::prelude::{Block, Logic, Probe};

            impl #generics Block for #ident #arguments #bounds {
                fn connect_all(&mut self) {
                    Logic::connect(self);
                    #(Block::connect_all(&mut self.#members);)*
                }

                fn update_all(&mut self) {
                    Logic::update(self);
                    #(Block::update_all(&mut self.#members);)*
                }

                fn has_changed(&self) -> bool {
                    false #(|| Block::has_changed(&self.#members))*
                }

                fn accept(&self, name: &str, probe: &mut dyn Probe) {
                    probe.visit_start_scope(name, self);
                    ::colorburst_verilog::syntax::Description {
                        type_name: stringify!(#ident),
                        package: env!("CARGO_PKG_NAME"),
                        file: file!(),
                        docs: #type_docs,
                        field_docs: &[#((#names, #field_docs)),*],
                    }
                    .announce(probe);
                    #(Block::accept(&self.#members, #names, probe);)*
                    probe.visit_end_scope(name, self);
                }
            }

            #ports
        };
    })
}

/// Implements `Ports` by way of the fields that are inputs or outputs.
fn ports(input: &DeriveInput, fields: &[(&Ident, &Field)]) -> TokenStream {
    let ports = quote!(::colorburst_verilog::Ports);
    let mut generics = input.generics.clone();
    let mut members = Vec::new();
    for (name, Field { ty, .. }) in fields {
        if names_a_direction(ty.to_token_stream()) {
            // The binder defers the bound, so a port of a foreign type only loses this trait.
            let bound = parse_quote!(for<'deferred> #ty: #ports);
            generics.make_where_clause().predicates.push(bound);
            members.push(name);
        }
    }
    let ident = &input.ident;
    let (generics, arguments, bounds) = generics.split_for_impl();
    quote! {
        impl #generics #ports for #ident #arguments #bounds {
            fn drive(&mut self, _next: &mut dyn FnMut() -> u64) {
                #(#ports::drive(&mut self.#members, _next);)*
            }

            fn observe(&self, _values: &mut Vec<u128>) {
                #(#ports::observe(&self.#members, _values);)*
            }
        }
    }
}

fn names_a_direction(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(name) => name == "In" || name == "Out",
        TokenTree::Group(group) => names_a_direction(group.stream()),
        _ => false,
    })
}

pub fn named_fields(input: &DeriveInput) -> Result<Vec<(&Ident, &Field)>> {
    let refusal = || Error::new_spanned(&input.ident, "expected a struct with named fields");
    let Data::Struct(data) = &input.data else {
        return Err(refusal());
    };
    data.fields.iter().map(|field| Ok((field.ident.as_ref().ok_or_else(refusal)?, field))).collect()
}

/// The text of an item's doc comment.
fn docs(attributes: &[Attribute]) -> String {
    let line = |attribute: &Attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
            _ => None,
        },
        _ => None,
    };
    let lines: Vec<_> = attributes.iter().filter_map(line).collect();
    let lines = lines.iter().map(|l| l.strip_prefix(' ').unwrap_or(l));
    lines.collect::<Vec<_>>().join("\n")
}
