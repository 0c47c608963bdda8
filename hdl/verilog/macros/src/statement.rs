//! Turns Rust statements into code that pushes their syntax trees onto `__block`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{
    parse_quote, punctuated::Punctuated, Block, Error, Expr, ExprIf, ExprMatch, Macro, Pat, Result,
    Stmt, Token,
};

use crate::expression::{callee, expression, is_conversion, is_static, path, unsupported};

pub fn block(source: &Block) -> Result<TokenStream> {
    let translate = |source: &Stmt| match source {
        Stmt::Expr(inner, _) => statement(inner),
        Stmt::Macro(call) => macro_call(&call.mac),
        _ if is_static(source) => Ok(quote!(#source)),
        _ => {
            Err(Error::new_spanned(source, "`let` cannot read a signal: use a `Signal<Local, _>`"))
        }
    };
    source.stmts.iter().map(translate).collect()
}

fn statement(source: &Expr) -> Result<TokenStream> {
    match source {
        Expr::Assign(assign) => assignment(&assign.left, &assign.right),
        Expr::If(branch) => conditional(branch, &statement),
        Expr::Match(choice) => selection(choice, &statement),
        Expr::Macro(call) => macro_call(&call.mac),
        Expr::Tuple(unit) if unit.elems.is_empty() => Ok(quote!()),
        Expr::Block(inner) => block(&inner.block).map(|body| quote!({ #body })),
        Expr::ForLoop(each) if is_static(&each.expr) => {
            let (pattern, range, body) = (&each.pat, &each.expr, block(&each.body)?);
            Ok(quote!(for #pattern in #range { #body }))
        }
        Expr::Call(call)
            if call.args.len() == 2 && callee(call).is_some_and(|name| name.ident == "link") =>
        {
            let (outer, inner) = (path(&call.args[0], None)?, path(&call.args[1], None)?);
            Ok(quote!(__block.push(__syntax::link(#outer, #inner));))
        }
        _ => Err(unsupported(source)),
    }
}

/// Verilog's `if` and `case` are statements, so an assignment moves into their branches.
fn assignment(target: &Expr, value: &Expr) -> Result<TokenStream> {
    let name = path(target, Some("next"))?;
    match value {
        Expr::If(branch) => conditional(branch, &|value| assignment(target, value)),
        Expr::Match(choice) => selection(choice, &|value| assignment(target, value)),
        Expr::Block(inner) => match &inner.block.stmts[..] {
            [Stmt::Expr(value, None)] => assignment(target, value),
            _ => Err(unsupported(value)),
        },
        Expr::Struct(record) => {
            let rest = record.rest.iter().map(|rest| assignment(target, rest));
            let fields = record.fields.iter().map(|field| {
                let member = &field.member;
                assignment(&parse_quote!(#target.#member), &field.expr)
            });
            rest.chain(fields).collect()
        }
        _ if is_static(value) && !is_conversion(value) => {
            Ok(quote!(__block.push(__syntax::assign_constant(#name, &#target, #value));))
        }
        _ => {
            let value = expression(value)?;
            Ok(quote!(__block.push(__syntax::assign(#name, #value));))
        }
    }
}

/// Translates the body of one branch.
type Branch<'a> = &'a dyn Fn(&Expr) -> Result<TokenStream>;

fn conditional(source: &ExprIf, branch: Branch) -> Result<TokenStream> {
    let (test, then) = (&source.cond, &source.then_branch);
    let then = branch(&parse_quote!(#then))?;
    let otherwise = match &source.else_branch {
        Some((_, otherwise)) => branch(otherwise)?,
        None => quote!(),
    };
    if is_static(test) {
        return Ok(quote!(if #test { #then } else { #otherwise }));
    }
    let (test, then, otherwise) = (expression(test)?, nested(then), nested(otherwise));
    Ok(quote!(__block.push(__syntax::conditional(#test, #then, #otherwise));))
}

fn selection(source: &ExprMatch, branch: Branch) -> Result<TokenStream> {
    let selector = &source.expr;
    let mut arms = Vec::new();
    for arm in &source.arms {
        let (pattern, body) = (&arm.pat, branch(&arm.body)?);
        if let Some((_, guard)) = &arm.guard {
            return Err(unsupported(guard));
        } else if is_static(selector) {
            arms.push(quote!(#pattern => { #body }));
        } else {
            let (labels, body) = (labels(pattern)?, nested(body));
            arms.push(quote!(__syntax::arm(#labels, #body)));
        }
    }
    if is_static(selector) {
        return Ok(quote!(match #selector { #(#arms)* }));
    }
    let selector = expression(selector)?;
    Ok(quote!(__block.push(__syntax::selection(#selector, vec![#(#arms),*]));))
}

/// Code for the `Vec` of values that `pattern` matches.
fn labels(pattern: &Pat) -> Result<TokenStream> {
    match pattern {
        Pat::Wild(_) => Ok(quote!(vec![__syntax::signal(__syntax::WILDCARD)])),
        Pat::Or(choices) => {
            let choices: Vec<_> = choices.cases.iter().map(labels).collect::<Result<_>>()?;
            Ok(quote!([#(#choices),*].concat()))
        }
        Pat::Range(range) if range.start.is_some() && range.end.is_some() => {
            Ok(quote!((#range).map(__syntax::Operand::operand).collect::<Vec<_>>()))
        }
        Pat::Lit(_) | Pat::Path(_) | Pat::Ident(_) => {
            let value = expression(&syn::parse2(quote!(#pattern))?)?;
            Ok(quote!(vec![#value]))
        }
        _ => Err(unsupported(pattern)),
    }
}

/// Code for a separate block that holds `statements`.
fn nested(statements: TokenStream) -> TokenStream {
    quote!({
        let mut __block = ::std::vec::Vec::new();
        #statements
        __block
    })
}

fn macro_call(call: &Macro) -> Result<TokenStream> {
    let name = call.path.segments.last().map(|name| name.ident.to_string());
    let holds = match name.as_deref() {
        Some("dff_setup") => true,
        Some("clock") => false,
        // These act in the Rust model alone.
        Some("assert" | "assert_eq" | "debug_assert" | "println") => return Ok(quote!()),
        _ => return Err(unsupported(call)),
    };
    let arguments = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)?;
    let arguments: Vec<_> = arguments.iter().collect();
    let [this, clock, parts @ ..] = &arguments[..] else {
        return Err(unsupported(call));
    };
    let mut code = TokenStream::new();
    for part in parts {
        code.extend(statement(&parse_quote!(#this.#part.clock.next = #this.#clock.val()))?);
        if holds {
            code.extend(statement(&parse_quote!(#this.#part.d.next = #this.#part.q.val()))?);
        }
    }
    Ok(code)
}
