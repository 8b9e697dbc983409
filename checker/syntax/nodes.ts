/** The syntax tree: plain data, close to Python's own `ast`. Later stages keep what they learn in tables beside it. */

/**
 * Lines count from 1, columns from 0, and the end is exclusive. Every node is one.
 * The parser lists these fields for the commonest nodes, since spreading them costs as much as the parsing.
 */
export interface Span {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

interface Node<Kind extends string> extends Span {
  readonly kind: Kind;
  /** Its place in a `NodeTable`: counted from 0 within its module, or `UNNUMBERED`. */
  readonly id: number;
}

/** For a node that stands nowhere in a module's tree: one from a quoted annotation, or one that a later stage makes. */
export const UNNUMBERED = -1;

/** Goes on counting when more of an outline is read. */
export interface Numbering {
  next: number;
}

export type Expression =
  | NameExpression
  | AttributeExpression
  | SubscriptExpression
  | SliceExpression
  | CallExpression
  | IntExpression
  | FloatExpression
  | ComplexExpression
  | StringExpression
  | BytesExpression
  | BoolExpression
  | NoneExpression
  | EllipsisExpression
  | FStringExpression
  | UnaryExpression
  | BinaryExpression
  | BooleanExpression
  | ComparisonExpression
  | ConditionalExpression
  | LambdaExpression
  | NamedExpression
  | StarredExpression
  | TupleExpression
  | ListExpression
  | SetExpression
  | DictExpression
  | ComprehensionExpression
  | DictComprehensionExpression
  | AwaitExpression
  | YieldExpression
  | YieldFromExpression;

export interface NameExpression extends Node<"name"> {
  readonly name: string;
}
export interface AttributeExpression extends Node<"attribute"> {
  readonly object: Expression;
  readonly name: string;
}
export interface SubscriptExpression extends Node<"subscript"> {
  readonly object: Expression;
  readonly index: Expression;
}
export interface SliceExpression extends Node<"slice"> {
  readonly lower: Expression | undefined;
  readonly upper: Expression | undefined;
  readonly step: Expression | undefined;
}

export type ArgumentKind = "positional" | "star" | "keyword" | "double-star";

export interface ArgumentNode extends Span {
  readonly kind: ArgumentKind;
  readonly name: string | undefined;
  readonly value: Expression;
}

export interface CallExpression extends Node<"call"> {
  readonly callee: Expression;
  /** Positional and starred ones first, then keywords and `**`. */
  readonly args: readonly ArgumentNode[];
}

export interface IntExpression extends Node<"int"> {
  readonly value: bigint;
}
export interface FloatExpression extends Node<"float"> {
  readonly value: number;
}
export interface ComplexExpression extends Node<"complex"> {
  readonly imaginary: number;
}
export interface StringExpression extends Node<"string"> {
  readonly value: string;
}
/** One character for each byte. */
export interface BytesExpression extends Node<"bytes"> {
  readonly value: string;
}
export interface BoolExpression extends Node<"bool"> {
  readonly value: boolean;
}
export type NoneExpression = Node<"none">;
export type EllipsisExpression = Node<"ellipsis">;

/** `{value!conversion:format}` */
export interface Interpolation extends Node<"interpolation"> {
  readonly value: Expression;
  readonly conversion: string | undefined;
  readonly format: FStringExpression | undefined;
}

export interface FStringExpression extends Node<"f-string"> {
  readonly parts: readonly (StringExpression | Interpolation)[];
  /** A t-string. */
  readonly isTemplate: boolean;
}

export type UnaryOperator = "-" | "+" | "~" | "not";
export type BinaryOperator = "+" | "-" | "*" | "/" | "//" | "%" | "**" | "@" | "<<" | ">>" | "&" | "|" | "^";
export type ComparisonOperator = "<" | "<=" | ">" | ">=" | "==" | "!=" | "in" | "not in" | "is" | "is not";

export interface UnaryExpression extends Node<"unary"> {
  readonly operator: UnaryOperator;
  readonly operand: Expression;
}
export interface BinaryExpression extends Node<"binary"> {
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
}
/** `a and b and c` nests to the right. */
export interface BooleanExpression extends Node<"boolean"> {
  readonly operator: "and" | "or";
  readonly left: Expression;
  readonly right: Expression;
}
export interface ComparisonExpression extends Node<"comparison"> {
  readonly operands: readonly Expression[];
  readonly operators: readonly ComparisonOperator[];
}
export interface ConditionalExpression extends Node<"conditional"> {
  readonly condition: Expression;
  readonly ifTrue: Expression;
  readonly ifFalse: Expression;
}
export interface LambdaExpression extends Node<"lambda"> {
  readonly parameters: readonly ParameterNode[];
  readonly body: Expression;
  readonly isGenerator: boolean;
}
/** `target := value` */
export interface NamedExpression extends Node<"named"> {
  readonly target: NameExpression;
  readonly value: Expression;
}
export interface StarredExpression extends Node<"starred"> {
  readonly value: Expression;
}
export interface TupleExpression extends Node<"tuple"> {
  readonly items: readonly Expression[];
  readonly isParenthesized: boolean;
}
export interface ListExpression extends Node<"list"> {
  readonly items: readonly Expression[];
}
export interface SetExpression extends Node<"set"> {
  readonly items: readonly Expression[];
}

export interface DictEntry {
  /** Absent for `**value`. */
  readonly key: Expression | undefined;
  readonly value: Expression;
}
export interface DictExpression extends Node<"dict"> {
  readonly entries: readonly DictEntry[];
}

export interface ComprehensionClause {
  readonly target: Expression;
  readonly iterable: Expression;
  readonly conditions: readonly Expression[];
  readonly isAsync: boolean;
}
export interface ComprehensionExpression extends Node<"comprehension"> {
  readonly form: "list" | "set" | "generator" | "dict";
  /** Starred if it is unpacked, as it always is in this form of a dict. */
  readonly element: Expression;
  readonly clauses: readonly ComprehensionClause[];
}
export interface DictComprehensionExpression extends Node<"dict-comprehension"> {
  readonly key: Expression;
  readonly value: Expression;
  readonly clauses: readonly ComprehensionClause[];
}
export interface AwaitExpression extends Node<"await"> {
  readonly value: Expression;
}
export interface YieldExpression extends Node<"yield"> {
  readonly value: Expression | undefined;
}
export interface YieldFromExpression extends Node<"yield-from"> {
  readonly value: Expression;
}

export type Statement =
  | ExpressionStatement
  | AssignStatement
  | AugmentedAssignStatement
  | TypeAliasStatement
  | DeleteStatement
  | PassStatement
  | BreakStatement
  | ContinueStatement
  | ReturnStatement
  | RaiseStatement
  | AssertStatement
  | GlobalStatement
  | NonlocalStatement
  | ImportStatement
  | ImportFromStatement
  | IfStatement
  | WhileStatement
  | ForStatement
  | TryStatement
  | WithStatement
  | MatchStatement
  | FunctionStatement
  | ClassStatement;

export interface Block extends Span {
  readonly statements: readonly Statement[];
}

export interface ExpressionStatement extends Node<"expression"> {
  readonly value: Expression;
}

/** Plain, chained (`a = b = v`), annotated, or with a type comment. */
export interface AssignStatement extends Node<"assign"> {
  readonly targets: readonly Expression[];
  readonly value: Expression | undefined;
  readonly annotation: Expression | undefined;
  readonly hasTypeComment: boolean;
}
export interface AugmentedAssignStatement extends Node<"augmented-assign"> {
  readonly target: Expression;
  readonly operator: BinaryOperator;
  readonly value: Expression;
}

export interface TypeParameterNode extends Span {
  readonly kind: "typevar" | "paramspec" | "typevartuple";
  readonly name: string;
  /** A tuple here lists the values of a restriction. */
  readonly bound: Expression | undefined;
  readonly default: Expression | undefined;
}
export interface TypeAliasStatement extends Node<"type-alias"> {
  readonly target: NameExpression;
  readonly typeParameters: readonly TypeParameterNode[];
  readonly value: Expression;
}
export interface DeleteStatement extends Node<"delete"> {
  readonly targets: readonly Expression[];
}
export type PassStatement = Node<"pass">;
export type BreakStatement = Node<"break">;
export type ContinueStatement = Node<"continue">;
export interface ReturnStatement extends Node<"return"> {
  readonly value: Expression | undefined;
}
export interface RaiseStatement extends Node<"raise"> {
  readonly exception: Expression | undefined;
  readonly cause: Expression | undefined;
}
export interface AssertStatement extends Node<"assert"> {
  readonly condition: Expression;
  readonly message: Expression | undefined;
}
export interface GlobalStatement extends Node<"global"> {
  readonly names: readonly string[];
}
export interface NonlocalStatement extends Node<"nonlocal"> {
  readonly names: readonly string[];
}

export interface ImportedName extends Span {
  /** Dotted in a plain `import`. */
  readonly name: string;
  readonly alias: string | undefined;
}
export interface ImportStatement extends Node<"import"> {
  readonly names: readonly ImportedName[];
}
export interface ImportFromStatement extends Node<"import-from"> {
  /** Empty in `from . import x`. */
  readonly module: string;
  /** The number of leading dots. */
  readonly level: number;
  /** Empty for `*`. */
  readonly names: readonly ImportedName[];
  readonly isStar: boolean;
}

/** An `elif` is an `if` alone in the `else` block. */
export interface IfStatement extends Node<"if"> {
  readonly condition: Expression;
  readonly body: Block;
  readonly orElse: Block | undefined;
}
export interface WhileStatement extends Node<"while"> {
  readonly condition: Expression;
  readonly body: Block;
  readonly orElse: Block | undefined;
}
export interface ForStatement extends Node<"for"> {
  readonly target: Expression;
  readonly iterable: Expression;
  readonly body: Block;
  readonly orElse: Block | undefined;
  readonly isAsync: boolean;
}

export interface ExceptHandler extends Span {
  readonly type: Expression | undefined;
  readonly target: NameExpression | undefined;
  readonly body: Block;
}
export interface TryStatement extends Node<"try"> {
  readonly body: Block;
  readonly handlers: readonly ExceptHandler[];
  readonly orElse: Block | undefined;
  readonly finally: Block | undefined;
  /** Its handlers are `except*`. */
  readonly isStar: boolean;
}

export interface WithItem {
  readonly manager: Expression;
  readonly target: Expression | undefined;
}
export interface WithStatement extends Node<"with"> {
  readonly items: readonly WithItem[];
  readonly body: Block;
  readonly isAsync: boolean;
}

export interface MatchCase {
  readonly pattern: Pattern;
  readonly guard: Expression | undefined;
  readonly body: Block;
}
export interface MatchStatement extends Node<"match"> {
  readonly subject: Expression;
  readonly cases: readonly MatchCase[];
}

export type ParameterKind = "positional" | "variadic" | "keyword-only" | "keyword-variadic";

export interface ParameterNode extends Span {
  readonly kind: ParameterKind;
  readonly name: string;
  /** Stands before a `/`. */
  readonly positionalOnly: boolean;
  readonly annotation: Expression | undefined;
  readonly default: Expression | undefined;
}

/** A definition in an outline. Until `readDefinition`, its node has only its name, its decorators and its span. */
export interface Unread {
  /** From the start of the line of `def` or `class`. */
  readonly text: string;
  readonly isInClass: boolean;
  readonly numbering: Numbering | undefined;
}

/** Its span starts at `def`, after the decorators. */
export interface FunctionStatement extends Node<"function"> {
  readonly name: string;
  readonly decorators: readonly Expression[];
  readonly typeParameters: readonly TypeParameterNode[];
  readonly parameters: readonly ParameterNode[];
  readonly returns: Expression | undefined;
  readonly body: Block;
  readonly isAsync: boolean;
  readonly isGenerator: boolean;
  /** Its annotations come from type comments. */
  readonly hasTypeComment: boolean;
  readonly unread: Unread | undefined;
}

/** Its span starts at `class`, after the decorators. */
export interface ClassStatement extends Node<"class"> {
  readonly name: string;
  readonly decorators: readonly Expression[];
  readonly typeParameters: readonly TypeParameterNode[];
  readonly bases: readonly Expression[];
  /** `metaclass=M` and the like, and any `**`. */
  readonly keywords: readonly ArgumentNode[];
  readonly body: Block;
  readonly unread: Unread | undefined;
}

export type Pattern =
  | ValuePattern
  | SingletonPattern
  | CapturePattern
  | StarPattern
  | SequencePattern
  | MappingPattern
  | ClassPattern
  | OrPattern;

export interface ValuePattern extends Node<"value-pattern"> {
  readonly value: Expression;
}
export interface SingletonPattern extends Node<"singleton-pattern"> {
  readonly value: BoolExpression | NoneExpression;
}
/** `pattern as target`, a bare name, or with neither the wildcard `_`. */
export interface CapturePattern extends Node<"capture-pattern"> {
  readonly pattern: Pattern | undefined;
  readonly target: NameExpression | undefined;
}
export interface StarPattern extends Node<"star-pattern"> {
  readonly target: NameExpression | undefined;
}
export interface SequencePattern extends Node<"sequence-pattern"> {
  readonly patterns: readonly Pattern[];
}
export interface MappingPattern extends Node<"mapping-pattern"> {
  readonly entries: readonly { readonly key: Expression; readonly pattern: Pattern }[];
  readonly rest: NameExpression | undefined;
}
export interface ClassPattern extends Node<"class-pattern"> {
  readonly class: Expression;
  readonly positionals: readonly Pattern[];
  readonly keywords: readonly { readonly name: string; readonly pattern: Pattern }[];
}
export interface OrPattern extends Node<"or-pattern"> {
  readonly patterns: readonly Pattern[];
}

/** `# type: ignore[codes]` */
export interface IgnoreComment {
  readonly line: number;
  readonly codes: readonly string[];
}

export interface ModuleNode extends Node<"module"> {
  readonly body: Block;
  readonly ignoreComments: readonly IgnoreComment[];
  readonly tokenCount: number;
  /** False if there is no `:=` to search for. */
  readonly mayHaveNamedExpression: boolean;
}
