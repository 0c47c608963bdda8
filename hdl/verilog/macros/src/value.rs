//! `#[derive(LogicStruct)]` and `#[derive(LogicState)]`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{ext::IdentExt, parse_quote, Data, DeriveInput, Error, Result};

use crate::module::named_fields;

pub fn derive_struct(input: &DeriveInput) -> Result<TokenStream> {
    let fields = named_fields(input)?;
    let members: Vec<_> = fields.iter().map(|(name, _)| name).collect();
    let names = members.iter().map(|member| member.unraw().to_string());
    let types: Vec<_> = fields.iter().map(|(_, field)| &field.ty).collect();
    let ident = &input.ident;
    let (generics, arguments, bounds) = input.generics.split_for_impl();

    let mut unpackable = input.generics.clone();
    for ty in &types {
        let bound = parse_quote!(for<'deferred> #ty: Unpack);
        unpackable.make_where_clause().predicates.push(bound);
    }
    let unpack_bounds = &unpackable.where_clause;

    // A literal's width is a const argument, which stable Rust cannot compute from generics.
    let literal_width = if input.generics.params.is_empty() {
        quote!({ <#ident as Synth>::BITS })
    } else {
        quote!(1024)
    };

    Ok(quote! {
        const _: () = {
            use ::colorburst_verilog::prelude::{
                Synth, TypeDescriptor, TypeField, TypeKind, VCDValue, VerilogLiteral,
            };
            use ::colorburst_verilog::Unpack;

            impl #generics Synth for #ident #arguments #bounds {
                const BITS: usize = 0 #(+ <#types as Synth>::BITS)*;

                fn descriptor() -> TypeDescriptor {
                    let fields = vec![#(Box::new(TypeField {
                        fieldname: #names.to_string(),
                        kind: <#types as Synth>::descriptor(),
                    })),*];
                    TypeDescriptor {
                        name: stringify!(#ident).to_string(),
                        kind: TypeKind::Composite(fields),
                    }
                }

                fn vcd(self) -> VCDValue {
                    VCDValue::Composite(vec![#(Box::new(Synth::vcd(self.#members))),*])
                }

                fn verilog(self) -> VerilogLiteral {
                    ::colorburst_verilog::syntax::packed::<#literal_width>(self)
                }
            }

            impl #generics Unpack for #ident #arguments #unpack_bounds {
                fn unpack(next: &mut dyn FnMut() -> u64) -> Self {
                    Self { #(#members: Unpack::unpack(next)),* }
                }
            }
        };
    })
}

pub fn derive_enum(input: &DeriveInput) -> Result<TokenStream> {
    let ident = &input.ident;
    let data = match &input.data {
        Data::Enum(data) if !data.variants.is_empty() => data,
        _ => return Err(Error::new_spanned(ident, "expected an enum with variants")),
    };
    for variant in &data.variants {
        if !variant.fields.is_empty() || variant.discriminant.is_some() {
            let message = "a state can have neither fields nor a discriminant";
            return Err(Error::new_spanned(variant, message));
        }
    }
    let variants: Vec<_> = data.variants.iter().map(|v| &v.ident).collect();
    let paths = variants.iter().map(|v| format!("{ident}::{v}"));
    let first = variants[0];
    let count = variants.len();
    let width = count.next_power_of_two().ilog2().max(1) as usize;

    Ok(quote! {
        const _: () = {
            use ::colorburst_verilog::prelude::{
                Bits, Synth, TypeDescriptor, TypeKind, VCDValue, VerilogLiteral,
            };

            impl Synth for #ident {
                const BITS: usize = #width;

                fn descriptor() -> TypeDescriptor {
                    TypeDescriptor {
                        name: stringify!(#ident).to_string(),
                        kind: TypeKind::Enum(vec![#(#paths.to_string()),*]),
                    }
                }

                fn vcd(self) -> VCDValue {
                    VCDValue::String([#(stringify!(#variants)),*][self as usize].to_string())
                }

                fn verilog(self) -> VerilogLiteral {
                    Bits::<#width>::from(self).into()
                }
            }

            impl From<#ident> for Bits<#width> {
                fn from(state: #ident) -> Self {
                    (state as u64).into()
                }
            }

            impl Default for #ident {
                fn default() -> Self {
                    Self::#first
                }
            }

            impl ::colorburst_verilog::Unpack for #ident {
                fn unpack(next: &mut dyn FnMut() -> u64) -> Self {
                    [#(Self::#variants),*][next() as usize % #count]
                }
            }
        };
    })
}
