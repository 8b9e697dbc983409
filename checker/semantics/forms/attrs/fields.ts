/** Collects the fields of an attrs class: those of its attrs ancestors, then those of its body. */
import { needsAnnotation } from "../../../diagnostics/messages/assignments.ts";
import * as messages from "../../../diagnostics/messages/attrs.ts";
import type { AssignStatement, Expression, NameExpression, Statement } from "../../../syntax/nodes.ts";
import { inheritedType } from "../../../types/classes.ts";
import { ANY_UNANNOTATED } from "../../../types/construct.ts";
import { attrsOf, definedTypeOf, mroOf } from "../../../types/queries.ts";
import type { ClassDefinition, DataclassField } from "../../../types/symbols.ts";
import { readTypeValue } from "../../annotations/annotation.ts";
import type { SemanticContext } from "../../context.ts";
import { fullNameOf } from "../../lookup.ts";
import { resolveDeclaration } from "../../resolution.ts";
import { convertedType } from "./converters.ts";
import { flagOf, settingOf, type Settings } from "./settings.ts";

export interface FieldRules {
  /** Whether every annotated name is a field. Absent: yes, unless some `field()` lacks an annotation. */
  readonly takesAnnotated: boolean | undefined;
  readonly isKeywordOnly: boolean;
}

const FIELD_MAKERS = new Set<string | undefined>(["attr.ib", "attr.attrib", "attr.attr", "attr.field", "attrs.field"]);
const FIELD_PARAMETERS = "default validator repr cmp hash init metadata type converter factory kw_only".split(" ");

interface Candidate {
  readonly statement: AssignStatement;
  readonly target: NameExpression;
  readonly value: Expression | undefined;
  /** Present if the value is a `field(...)`. */
  readonly settings: Settings | undefined;
}

export function readFields(context: SemanticContext, owner: ClassDefinition, rules: FieldRules): DataclassField[] {
  const { reporter, options } = context;
  const body = liveStatements(context, owner.node?.body.statements ?? []);
  const candidates = body.flatMap((statement) => (statement.kind === "assign" ? candidatesIn(context, statement) : []));
  const takesAnnotated =
    rules.takesAnnotated ?? candidates.every(({ statement, settings }) => statement.annotation ?? !settings);
  const defaulted = takeFieldDecorators(context, body);
  const own = candidates.flatMap((candidate) => {
    const { statement, target, settings } = candidate;
    if (!settings && !(takesAnnotated && statement.annotation)) return [];
    if (
      settings &&
      !statement.annotation &&
      (takesAnnotated || (options.disallowUntypedDefs && !settingOf(settings, "type")))
    ) {
      reporter.error(needsAnnotation(target.name, undefined), statement);
      if (takesAnnotated) return [];
    }
    const field = readField(context, owner, candidate, rules);
    return field ? { ...field, hasDefault: field.hasDefault || defaulted.includes(field.name) } : [];
  });
  // A field that is declared again moves to the end.
  const fields = [...inheritedFields(owner), ...own].filter(
    (field, index, all) => all.findLastIndex(({ name }) => name === field.name) === index,
  );
  let followsDefault = false;
  for (const field of fields.filter((each) => each.isInInit && !each.isKeywordOnly)) {
    if (followsDefault && !field.hasDefault)
      reporter.error(messages.REQUIRED_AFTER_DEFAULT, field.owner === owner ? field.span : owner.span);
    followsDefault ||= field.hasDefault;
  }
  return fields;
}

function inheritedFields(owner: ClassDefinition): DataclassField[] {
  return mroOf(owner)
    .slice(1)
    .reverse()
    .flatMap((ancestor) =>
      (attrsOf(ancestor)?.fields ?? []).map((field) => ({
        ...field,
        type: field.type && inheritedType(field.type, owner, ancestor),
      })),
    );
}

function candidatesIn(context: SemanticContext, statement: AssignStatement): Candidate[] {
  function pairUp(target: Expression, value: Expression | undefined): Candidate[] {
    if (target.kind === "tuple" && value?.kind === "tuple")
      return target.items.flatMap((item, index) => pairUp(item, value.items.at(index)));
    if (target.kind !== "name") return [];
    const isField = value?.kind === "call" && FIELD_MAKERS.has(fullNameOf(context, value.callee));
    const settings = isField ? { args: value.args, positional: FIELD_PARAMETERS, at: value } : undefined;
    return [{ statement, target, value, settings }];
  }

  const candidates = pairUp(statement.targets[0], statement.value);
  if (statement.targets.length === 1) return candidates;
  if (candidates.some(({ settings }) => settings)) context.reporter.error(messages.SEVERAL_NAMES, statement);
  return [];
}

function liveStatements(context: SemanticContext, statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) =>
    statement.kind === "if"
      ? [statement.body, statement.orElse].flatMap((block) =>
          block && !context.facts.skippedBlocks.has(block) ? liveStatements(context, block.statements) : [],
        )
      : statement,
  );
}

/** Removes `@size.default` and `@size.validator`, which leave a method as it is, and gives the fields with the first. */
function takeFieldDecorators({ scope, resolution }: SemanticContext, body: readonly Statement[]): string[] {
  const defaulted: string[] = [];
  for (const statement of body) {
    const declaration = statement.kind === "function" ? scope.sites.get(statement) : undefined;
    const method = declaration && resolveDeclaration(resolution, declaration);
    if (method?.kind !== "decorated") continue;
    method.decorators = method.decorators.filter((each) => {
      if (each.kind !== "attribute" || each.object.kind !== "name") return true;
      if (each.name === "default") defaulted.push(each.object.name);
      return each.name !== "default" && each.name !== "validator";
    });
  }
  return defaulted;
}

function readField(
  context: SemanticContext,
  owner: ClassDefinition,
  candidate: Candidate,
  { isKeywordOnly }: { readonly isKeywordOnly: boolean },
): DataclassField | undefined {
  const { reporter } = context;
  const { statement, target, value, settings = { args: [], at: statement } } = candidate;
  const variable = owner.members.get(target.name)?.definition;
  if (variable?.kind !== "variable" || variable.isClassVar) return undefined;
  const [alias, converter, written, given, factory] = ["alias", "converter", "type", "default", "factory"].map((name) =>
    settingOf(settings, name),
  );
  if (given && factory) reporter.error(messages.DEFAULT_AND_FACTORY, settings.at);
  if (alias && alias.kind !== "string") reporter.error(messages.ALIAS_NOT_LITERAL, settings.at);
  const declared = variable.isInferred && written ? readTypeValue(context, written) : definedTypeOf(variable);
  if (variable.isInferred && written && !declared) reporter.error(messages.INVALID_TYPE_ARGUMENT, written);
  return {
    name: variable.name,
    alias: alias?.kind === "string" ? alias.value : variable.name.replace(/^_+/, ""),
    type: (converter ? convertedType(context, converter) : declared) ?? ANY_UNANNOTATED,
    owner,
    span: statement,
    isInInit: flagOf(context, settings, "init") ?? true,
    isInitVar: false,
    hasDefault: (candidate.settings ? (given ?? factory) : value) !== undefined,
    isKeywordOnly: flagOf(context, settings, "kw_only") ?? isKeywordOnly,
  };
}
