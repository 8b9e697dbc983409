/** The names that no statement binds: those of every module and class, and those that the stubs leave to a checker. */
import { ANY_SPECIAL, NONE, unionOf } from "../types/construct.ts";
import { defineVariable } from "../types/define.ts";
import type { Type } from "../types/model.ts";
import type { AliasDefinition, Definition, Library } from "../types/symbols.ts";
import { createAlias } from "./aliases/progress.ts";
import type { SemanticContext } from "./context.ts";
import { namingOf } from "./naming.ts";
import { createDeclaration } from "./resolution.ts";
import { NOWHERE } from "./scopes/positions.ts";

type TypeMaker = (library: Library, moduleName: string) => Type;

const text: TypeMaker = (library) => library.instanceNamed("builtins.str");

const MODULE_ATTRIBUTES: Readonly<Record<string, TypeMaker>> = {
  __name__: text,
  __doc__: text,
  __file__: text,
  __package__: text,
  __annotations__: (library) => library.instanceNamed("builtins.dict", [text(library, ""), ANY_SPECIAL]),
  __spec__(library, moduleName) {
    const spec = library.instanceNamed("importlib.machinery.ModuleSpec");
    return moduleName === "__main__" ? unionOf([spec, NONE]) : spec;
  },
};

const PACKAGE_ATTRIBUTES: Readonly<Record<string, TypeMaker>> = {
  __path__: (library) => library.instanceNamed("builtins.list", [text(library, "")]),
};

const EXTRA_BUILTINS: Readonly<Record<string, TypeMaker>> = {
  reveal_type: () => ANY_SPECIAL,
  reveal_locals: () => ANY_SPECIAL,
  __debug__: (library) => library.instanceNamed("builtins.bool"),
};

const COLLECTION_ALIASES = {
  ChainMap: "collections.ChainMap",
  Counter: "collections.Counter",
  DefaultDict: "collections.defaultdict",
  Deque: "collections.deque",
  OrderedDict: "collections.OrderedDict",
  LiteralString: "builtins.str",
};

/** By module: the names whose stubs say nothing useful, with the class that each stands for. */
const CLASS_ALIASES = new Map<string, Readonly<Record<string, string>>>([
  [
    "typing",
    {
      ...COLLECTION_ALIASES,
      List: "builtins.list",
      Dict: "builtins.dict",
      Set: "builtins.set",
      FrozenSet: "builtins.frozenset",
    },
  ],
  ["typing_extensions", COLLECTION_ALIASES],
]);

/** Declares what a module has before its first statement, and gives those names. */
export function declareImplicitNames(context: SemanticContext): string[] {
  const { module, library, scope } = context;
  const declared: string[] = [];

  function declare(name: string, define: () => Definition): void {
    scope.names.declare(createDeclaration({ name, kind: "variable", span: NOWHERE, define }));
    declared.push(name);
  }

  function declareVariables(types: Readonly<Record<string, TypeMaker>>): void {
    for (const name in types) {
      declare(name, () => defineVariable(namingOf(context, name, NOWHERE), types[name](library, module.fullName)));
    }
  }

  declareVariables(MODULE_ATTRIBUTES);
  if (module.isPackage) declareVariables(PACKAGE_ATTRIBUTES);
  if (!module.isStandardLibrary) return declared;
  if (module.fullName === "builtins") declareVariables(EXTRA_BUILTINS);
  for (const [name, target] of Object.entries(CLASS_ALIASES.get(module.fullName) ?? {})) {
    if (name === "LiteralString" && module.fullName === "typing" && context.options.pythonVersion[1] < 11) continue;
    declare(name, () => classAlias(context, name, target));
  }
  return declared;
}

function classAlias(context: SemanticContext, name: string, className: string): AliasDefinition {
  const alias = createAlias(namingOf(context, name, NOWHERE), context.library.instanceNamed(className));
  alias.known.isBareClass = true;
  alias.isLegacyBuiltin = true;
  return alias;
}

/** `__module__` and `__qualname__` can be read in a class body, yet are no members of the class. */
export function implicitClassName(context: SemanticContext, name: string): Definition | undefined {
  if (name !== "__module__" && name !== "__qualname__") return undefined;
  return defineVariable(namingOf(context, name, NOWHERE), context.library.instanceNamed("builtins.str"));
}
