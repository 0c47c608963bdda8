//! Turns a Rust expression into code that builds its syntax tree.

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote, ToTokens};
use syn::{
    ext::IdentExt, AngleBracketedGenericArguments, BinOp, Error, Expr, ExprCall, ExprMethodCall,
    Lit, Member, PathArguments, Result, UnOp,
};

pub fn expression(source: &Expr) -> Result<TokenStream> {
    match source {
        Expr::Paren(inner) => expression(&inner.expr),
        Expr::Group(inner) => expression(&inner.expr),
        Expr::Call(call) if is_conversion(source) => function(call),
        Expr::MethodCall(call) if is_conversion(source) => method(call),
        // Left alone, such a value would be an `i32` and could overflow.
        _ if is_untyped(source) => Ok(quote!(__syntax::integer(#source))),
        _ if is_static(source) => Ok(quote!(__syntax::Operand::operand(#source))),
        Expr::MethodCall(call) => method(call),
        Expr::Field(_) => signal(source),
        Expr::Binary(binary) => {
            let operator = operator(&binary.op)?;
            let (left, right) = (expression(&binary.left)?, expression(&binary.right)?);
            Ok(quote!(__syntax::binary(#left, __syntax::VerilogOp::#operator, #right)))
        }
        Expr::Unary(unary) => match unary.op {
            UnOp::Not(_) => prefix("Not", &unary.expr),
            UnOp::Neg(_) => prefix("Neg", &unary.expr),
            _ => Err(unsupported(source)),
        },
        _ => Err(unsupported(source)),
    }
}

pub fn unsupported(source: impl ToTokens) -> Error {
    Error::new_spanned(source, "this has no translation to Verilog")
}

/// Whether `source` reads no signal, so that Rust can evaluate it while the tree is built.
pub fn is_static(source: impl ToTokens) -> bool {
    let mut after_dot = false;
    source.to_token_stream().into_iter().all(|token| {
        let is_member = after_dot;
        after_dot = matches!(&token, TokenTree::Punct(mark) if mark.as_char() == '.');
        match token {
            TokenTree::Group(group) => is_static(group.stream()),
            TokenTree::Ident(name) if is_member => {
                !["val", "next", "changed", "pos_edge", "neg_edge"].contains(&&*name.to_string())
            }
            _ => true,
        }
    })
}

/// Whether `source` only changes a value's type. Rust often infers that type from the context,
/// which the generated code lacks, so these always become nodes of the tree.
pub fn is_conversion(source: &Expr) -> bool {
    let name = match source {
        Expr::MethodCall(call) => call.method.to_string(),
        Expr::Call(call) => callee(call).map_or(String::new(), |s| s.ident.to_string()),
        _ => return false,
    };
    matches!(&*name, "into" | "to_bits" | "to_signed_bits")
        || matches!(&*name, "bits" | "signed" | "bit_cast" | "signed_bit_cast")
        || matches!(&*name, "signed_cast" | "unsigned_cast")
}

/// Whether only unsuffixed integer literals decide the type of `source`.
fn is_untyped(source: &Expr) -> bool {
    match source {
        Expr::Lit(value) => matches!(&value.lit, Lit::Int(int) if int.suffix().is_empty()),
        Expr::Paren(inner) => is_untyped(&inner.expr),
        Expr::Unary(unary) => is_untyped(&unary.expr),
        Expr::Binary(binary) => {
            use BinOp::*;
            is_untyped(&binary.left)
                && match binary.op {
                    Shl(_) | Shr(_) => is_static(&binary.right),
                    Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_) => false,
                    _ => is_untyped(&binary.right),
                }
        }
        _ => false,
    }
}

pub fn callee(call: &ExprCall) -> Option<&syn::PathSegment> {
    match &*call.func {
        Expr::Path(function) => function.path.segments.last(),
        _ => None,
    }
}

fn function(call: &ExprCall) -> Result<TokenStream> {
    let (Some(callee), Some(argument)) = (callee(call), call.args.first()) else {
        return Err(unsupported(call));
    };
    let value = expression(argument)?;
    let width = match &callee.arguments {
        PathArguments::AngleBracketed(turbofish) => width(Some(turbofish)),
        _ => width(None),
    };
    Ok(match &*callee.ident.to_string() {
        "signed_cast" => quote!(__syntax::signed(#value)),
        "unsigned_cast" => quote!(__syntax::unsigned(#value)),
        "signed" => quote!(__syntax::signed(__syntax::cast(#value, #width))),
        _ => quote!(__syntax::cast(#value, #width)),
    })
}

fn method(call: &ExprMethodCall) -> Result<TokenStream> {
    let name = call.method.to_string();
    if name == "val" {
        return signal(&Expr::MethodCall(call.clone()));
    }
    let value = expression(&call.receiver)?;
    let width = width(call.turbofish.as_ref());
    let arguments: Vec<_> = call.args.iter().map(expression).collect::<Result<_>>()?;
    Ok(match (&*name, &arguments[..]) {
        ("into", []) => value,
        ("index", []) => quote!(__syntax::cast(#value, __syntax::INDEX_WIDTH)),
        ("to_bits", []) => quote!(__syntax::cast(#value, #width)),
        ("to_signed_bits", []) => quote!(__syntax::signed(__syntax::cast(#value, #width))),
        ("get_bits", [offset]) => quote!(__syntax::slice(#value, #width, #offset)),
        ("get_bit", [index]) => quote!(__syntax::bit(#value, #index)),
        ("replace_bit", [index, bit]) => quote!(__syntax::replace_bit(#value, #index, #bit)),
        ("sign_bit", []) => {
            let zero = quote!(__syntax::integer(0));
            quote!(__syntax::binary(#value, __syntax::VerilogOp::Lt, #zero))
        }
        ("any", []) => prefix("Any", &call.receiver)?,
        ("all", []) => prefix("All", &call.receiver)?,
        ("xor", []) => prefix("Xor", &call.receiver)?,
        _ => return Err(unsupported(&call.method)),
    })
}

/// The first const argument, which is the width of the result.
fn width(turbofish: Option<&AngleBracketedGenericArguments>) -> TokenStream {
    let first = turbofish.and_then(|list| list.args.first());
    first
        .map(ToTokens::to_token_stream)
        .filter(|width| width.to_string() != "_")
        .unwrap_or_else(|| quote!(__syntax::INFERRED_WIDTH))
}

fn prefix(operator: &str, operand: &Expr) -> Result<TokenStream> {
    let (operator, operand) = (format_ident!("{operator}"), expression(operand)?);
    Ok(quote!(__syntax::unary(__syntax::VerilogOpUnary::#operator, #operand)))
}

fn operator(operator: &BinOp) -> Result<syn::Ident> {
    let name = match operator {
        BinOp::Add(_) => "Add",
        BinOp::Sub(_) => "Sub",
        BinOp::Mul(_) => "Mul",
        BinOp::And(_) => "LogicalAnd",
        BinOp::Or(_) => "LogicalOr",
        BinOp::BitXor(_) => "BitXor",
        BinOp::BitAnd(_) => "BitAnd",
        BinOp::BitOr(_) => "BitOr",
        BinOp::Shl(_) => "Shl",
        BinOp::Shr(_) => "Shr",
        BinOp::Eq(_) => "Eq",
        BinOp::Ne(_) => "Ne",
        BinOp::Lt(_) => "Lt",
        BinOp::Le(_) => "Le",
        BinOp::Gt(_) => "Gt",
        BinOp::Ge(_) => "Ge",
        _ => return Err(unsupported(operator)),
    };
    Ok(format_ident!("{name}"))
}

fn signal(source: &Expr) -> Result<TokenStream> {
    let path = path(source, Some("val()"))?;
    Ok(quote!(__syntax::signal(#path)))
}

/// Code for the path of a signal, such as `taps$3$q$luma`, leaving out the `accessor` step.
pub fn path(source: &Expr, accessor: Option<&str>) -> Result<TokenStream> {
    let (mut steps, mut indices) = (Vec::new(), Vec::new());
    let mut rest = source;
    loop {
        rest = match rest {
            Expr::Path(root) if root.path.is_ident("self") => break,
            Expr::Reference(inner) => &inner.expr,
            Expr::Paren(inner) => &inner.expr,
            Expr::Group(inner) => &inner.expr,
            Expr::MethodCall(call) if call.method == "val" => {
                steps.push("val()".to_string());
                &call.receiver
            }
            Expr::Field(field) => {
                let Member::Named(name) = &field.member else {
                    return Err(unsupported(field));
                };
                steps.push(name.unraw().to_string());
                &field.base
            }
            Expr::Index(element) if is_static(&element.index) => {
                steps.push("{}".to_string());
                indices.insert(0, &element.index);
                &element.expr
            }
            _ => return Err(unsupported(rest)),
        };
    }
    if let Some(accessor) = accessor {
        let missing = || Error::new_spanned(source, format!("expected `.{accessor}` here"));
        let position = steps.iter().position(|step| step == accessor);
        steps.remove(position.ok_or_else(missing)?);
    }
    steps.reverse();
    let template = steps.join("$");
    Ok(if indices.is_empty() {
        quote!(#template)
    } else {
        quote!(&format!(#template, #(#indices),*))
    })
}
