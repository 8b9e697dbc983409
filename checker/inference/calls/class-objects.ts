/** The signature behind a value of type `type[C]`. */
import { formatType } from "../../diagnostics/format.ts";
import * as messages from "../../diagnostics/messages/calls.ts";
import type { Span } from "../../syntax/nodes.ts";
import { unalias, unionItems } from "../../types/aliases.ts";
import { ANY_ERROR, anyFrom, classObjectOf, unionOf } from "../../types/construct.ts";
import { changed } from "../../types/factory.ts";
import type { ProperType, Type } from "../../types/model.ts";
import { typeParametersOf } from "../../types/queries.ts";
import { isFunctionType, mapSignatures } from "../../types/signatures.ts";
import { substituteFromInstance } from "../../types/substitute.ts";
import type { ReportingContext } from "../context.ts";
import { constructorType } from "../members/constructors.ts";
import { typedDictSignature } from "../special/typeddict/construction.ts";

/** What calling a `type[item]` amounts to. It may be any subclass, so being abstract is no fault. */
export function constructorOf(context: ReportingContext, item: ProperType, at: Span): Type {
  switch (item.kind) {
    case "any":
      return anyFrom(item);
    case "instance": {
      const declared = constructorType(context, item.class);
      if (!isFunctionType(declared)) return declared;
      const own = new Set(typeParametersOf(item.class).map(({ id }) => id));
      const concrete = mapSignatures(declared, (each) =>
        changed(each, {
          isFromClassObject: true,
          typeVariables: each.typeVariables.filter(({ id }) => !own.has(id)),
        }),
      );
      return substituteFromInstance(concrete, item);
    }
    case "union":
      return unionOf(item.items.map((each) => constructorOf(context, unalias(each), at)));
    case "typevar": {
      const ofBound = unionItems(constructorOf(context, unalias(item.bound), at)).map((each) => unalias(each));
      return unionOf(
        ofBound.map((each) =>
          isFunctionType(each) ? mapSignatures(each, (signature) => changed(signature, { returnType: item })) : each,
        ),
      );
    }
    case "typeddict":
      return typedDictSignature(context, item);
    default:
      if (item.kind === "tuple" && item.fallback.class.fullName !== "builtins.tuple")
        return constructorOf(context, item.fallback, at);
      context.reporter.error(messages.cannotInstantiate(formatType(classObjectOf(item))), at);
      return ANY_ERROR;
  }
}
