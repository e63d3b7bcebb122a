package dev.saddler.formula.internal.parser;

import dev.saddler.InvalidInputException;
import dev.saddler.formula.internal.graph.Node;
import dev.saddler.formula.internal.graph.Operation;
import dev.saddler.formula.internal.parser.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * A recursive-descent parser of this grammar. A {@link GraphBuilder} turns what it reads into nodes.
 *
 * <pre>
 * expression = term {("+" | "-") term}
 * term       = factor {("*" | "/" | "%") factor}
 * factor     = ("+" | "-") factor | primary ["^" factor]
 * primary    = number | "(" expression ")" | name | name "[" expression "]" | name "(" arguments ")" | sum
 * sum        = "sum" "(" name ("=" expression ".." | "," expression ",") expression "," expression ")"
 *            | "sum" "(" expression {"for" name "in" "range" "(" [expression ","] expression ")"} ")"
 * </pre>
 */
public final class Parser {
    private static final String SUM_FORM = "write a sum as sum(i=1..n, x[i]^2)";
    private static final String GENERATOR_FORM = "write sum(x[i]**2 for i in range(n))";

    private final FormulaText source;
    private final List<Token> tokens;
    private final GraphBuilder builder;
    private int position;
    private int nesting;

    public Parser(FormulaText source, GraphBuilder builder) {
        this.source = source;
        this.tokens = Lexer.tokens(source);
        this.builder = builder;
    }

    public Node formula() {
        if (peek().kind() == Kind.END) {
            throw source.error(0, "the formula is empty; write an energy such as (x^2-1)^2+y^2");
        }
        Node value = expression();
        if (peek().kind() != Kind.END) {
            throw unexpected(peek().describe()
                    + (peek().is(")") || peek().is("]")
                            ? " closes nothing; remove it or add the opening bracket"
                            : " is out of place; remove it"));
        }
        return value;
    }

    private Node expression() {
        Node value = term();
        while (peek().is("+") || peek().is("-")) {
            Token sign = next();
            value = builder.apply(sign, sign.is("+") ? Operation.ADD : Operation.SUBTRACT, value, term());
        }
        return value;
    }

    private Node term() {
        Node value = factor();
        while (peek().is("*") || peek().is("/") || peek().is("%")) {
            Token sign = next();
            Operation operation = sign.is("*") ? Operation.MULTIPLY : sign.is("/") ? Operation.DIVIDE : Operation.MOD;
            value = builder.apply(sign, operation, value, factor());
        }
        return value;
    }

    private Node factor() {
        if (nesting++ > FormulaLimits.NESTING) {
            throw source.error(
                    peek(),
                    "brackets, signs and powers are nested more than " + FormulaLimits.NESTING
                            + " deep; write the formula flatter");
        }
        Node value;
        if (accept("+")) {
            value = factor();
        } else if (peek().is("-")) {
            value = builder.apply(next(), Operation.NEGATE, factor());
        } else {
            value = primary();
            if (peek().is("^")) {
                value = builder.apply(next(), Operation.POW, value, factor());
            }
        }
        nesting--;
        return value;
    }

    private Node primary() {
        Token token = next();
        if (token.kind() == Kind.NUMBER) {
            return builder.number(token);
        }
        if (token.is("(")) {
            return closeBracket(token, expression());
        }
        if (token.kind() != Kind.NAME) {
            String remedy =
                    token.is("[") ? "group with ( and )" : "add one, or remove the sign that has nothing to act on";
            throw source.error(token, "expected a number, a name or '(' but found " + token.describe() + "; " + remedy);
        }
        if (peek().is("[")) {
            Token open = next();
            Node index = integerExpression();
            if (peek().is(",") || (peek().is("]") && tokens.get(position + 1).is("["))) {
                throw source.error(peek(), "a variable takes one index; write a table as " + token.text() + "[n*i+j]");
            }
            return builder.element(token, closeBracket(open, index));
        }
        return peek().is("(") ? call(token, next()) : builder.name(token);
    }

    private Node call(Token name, Token open) {
        List<String> calls = builder.callsOf(name);
        if (!calls.isEmpty()) {
            String written = name.text() + "(" + next().text() + ")";
            if (!calls.contains(written) || !accept(")")) {
                throw source.error(
                        name, name.describe() + " takes the name of a component; write " + String.join(" or ", calls));
            }
            return builder.name(new Token(Kind.NAME, written, name.offset()));
        }
        Operation function = BuiltinNames.function(name.text());
        if (function == null) {
            throw source.error(name, "unknown function " + name.describe() + "; " + BuiltinNames.remedy(name.text()));
        }
        if (function == Operation.SUM) {
            int clause = firstForClause();
            return closeBracket(open, clause < 0 ? sum(name) : generator(name, clause));
        }
        List<Node> arguments = new ArrayList<>();
        if (!peek().is(")")) {
            do {
                arguments.add(expression());
            } while (accept(","));
        }
        return builder.call(name, function, closeBracket(open, arguments));
    }

    private Node sum(Token sum) {
        Token index = next();
        boolean range = peek().is("=");
        if (index.kind() != Kind.NAME || !(accept("=") || accept(","))) {
            throw source.error(index, "a sum starts with its index and range; " + SUM_FORM);
        }
        builder.beginBounds(sum, index);
        Node first = integerExpression();
        expectInSum(range ? ".." : ",");
        Node last = integerExpression();
        expectInSum(",");
        builder.beginBody(sum, index, first, last);
        return builder.endSum(expression());
    }

    /** The position of the first {@code for} of a Python generator in the brackets just opened, or −1. */
    private int firstForClause() {
        int level = peek().is("[") ? 1 : 0;
        for (int at = position, depth = 0; depth >= 0 && tokens.get(at).kind() != Kind.END; at++) {
            Token token = tokens.get(at);
            if (depth == level && token.isWord("for")) {
                return at;
            }
            depth += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
        }
        return -1;
    }

    /** Parses a Python generator. Its ranges follow the term but declare its indices, so they are parsed first. */
    private Node generator(Token sum, int clause) {
        Token open = peek();
        boolean list = accept("[");
        int term = position;
        position = clause;
        int ranges = 0;
        for (; peek().isWord("for"); ranges++) {
            range(sum);
        }
        int end = position;
        position = term;
        Node value = expression();
        if (position != clause) {
            throw unexpected(peek().describe() + " is out of place; " + GENERATOR_FORM);
        }
        position = end;
        for (; ranges > 0; ranges--) {
            value = builder.endSum(value);
        }
        return list ? closeBracket(open, value) : value;
    }

    private void range(Token sum) {
        Token keyword = next();
        Token index = next();
        if (index.kind() != Kind.NAME || !next().isWord("in") || !next().isWord("range") || !peek().is("(")) {
            throw source.error(keyword, "a sum can only run over a range; " + GENERATOR_FORM);
        }
        Token open = next();
        builder.beginBounds(sum, index);
        Node first = builder.zero();
        Node end = integerExpression();
        if (accept(",")) {
            first = end;
            end = integerExpression();
        }
        if (peek().is(",")) {
            throw source.error(peek(), "a range takes no step; multiply the index instead, as in x[2*i]");
        }
        builder.beginBody(sum, index, first, builder.predecessor(open, closeBracket(open, end)));
    }

    private void expectInSum(String symbol) {
        if (!accept(symbol)) {
            throw source.error(peek(), "expected '" + symbol + "' but found " + peek().describe() + "; " + SUM_FORM);
        }
    }

    private Node integerExpression() {
        Token start = peek();
        builder.beginInteger(start);
        return builder.endInteger(start, expression());
    }

    /** Consumes the bracket that closes {@code open}, and returns {@code content}. */
    private <T> T closeBracket(Token open, T content) {
        String close = open.is("(") ? ")" : "]";
        if (accept(close)) {
            return content;
        }
        if (peek().kind() == Kind.END) {
            throw source.error(open, "this " + open.describe() + " is never closed; add a '" + close + "'");
        }
        throw unexpected("expected '" + close + "' but found " + peek().describe() + "; close the bracket first");
    }

    /** The error for a token that cannot follow a complete expression. */
    private InvalidInputException unexpected(String otherwise) {
        Token found = peek();
        Token before = tokens.get(position - 1);
        if (found.kind() != Kind.SYMBOL || found.is("(")) {
            return source.error(
                    found,
                    "an operator is missing before " + found.describe() + "; write " + before.text() + "*"
                            + found.text() + " for a product");
        }
        if (found.is("=")) {
            return source.error(found, "a formula has no '='; give only the right-hand side");
        }
        if (found.is(",")
                && before.kind() == Kind.NUMBER
                && tokens.get(position + 1).kind() == Kind.NUMBER) {
            return source.error(
                    found,
                    "',' is out of place; write decimals with a point: " + before.text() + "."
                            + tokens.get(position + 1).text());
        }
        return source.error(found, otherwise);
    }

    private boolean accept(String symbol) {
        boolean found = peek().is(symbol);
        position += found ? 1 : 0;
        return found;
    }

    private Token peek() {
        return tokens.get(position);
    }

    private Token next() {
        Token token = peek();
        position += token.kind() == Kind.END ? 0 : 1;
        return token;
    }
}
