import type { FastifyError, FastifyInstance } from "fastify";
import { z } from "zod";
import type { Lookup } from "../../formats/surrogate/lookUp.ts";
import type { Runtime } from "../../runs/engine/runtime.ts";
import type { LoadedSurrogate } from "../../runs/surrogates/lookups.ts";
import { listSurrogateNames } from "../../store/work/surrogates.ts";
import { UserError } from "../../userError.ts";

type ErrorType = "InvalidInput" | "ModelNotFound" | "UnsupportedFeature";

class ProtocolError extends Error {
  readonly type: ErrorType;

  constructor(type: ErrorType, message: string) {
    super(message);
    this.type = type;
  }
}

const vector = (length: number): z.ZodArray<z.ZodNumber> => z.array(z.number()).length(length);
const onlyIndex = z.literal(0, "must be 0, as the model has one input and one output");
// Clients send a `config` of their own making, so one that is no object is passed over.
const options = z.object({ input: z.enum(["XI", "MW"]), output: z.enum(["COST", "EXTRAPOLATES"]) }).partial();
const CONFIG = {
  config: z.preprocess((config) => (config?.constructor === Object ? config : undefined), options.optional()),
};

/** UM-Bridge 1.0. A surrogate is a model with one input, ξ or MW, and one output of size 1, the cost. */
export async function serveUmbridge(app: FastifyInstance, { runtime }: { runtime: Runtime }): Promise<void> {
  const { store, lookups } = runtime;
  // Clients send JSON under any content type, or none.
  app.addHook("onRequest", async ({ headers }) => {
    headers["content-type"] = "application/json";
  });
  app.setErrorHandler((error: FastifyError, _, reply) => {
    const isBadInput = error instanceof UserError || (error.statusCode ?? 500) < 500;
    if (!(error instanceof ProtocolError || isBadInput)) throw error;
    const type = error instanceof ProtocolError ? error.type : "InvalidInput";
    return reply.code(400).send({ error: { type, message: error.message } });
  });

  const post = (path: string, answer: (model: LoadedSurrogate, body: unknown) => object): void => {
    app.post(path, async ({ body }) => {
      const { name } = read(body, { name: z.string() });
      const model = await lookups.find(name);
      if (!model)
        throw new ProtocolError(
          "ModelNotFound",
          `There is no surrogate with the id or alias ${JSON.stringify(name.slice(0, 200))}`,
        );
      return answer(model, body);
    });
  };
  const at = async (model: LoadedSurrogate, lookup: Lookup, body: unknown): Promise<number[]> => {
    const { size, isMw } = inputOf(model, body);
    const { input } = read(body, { input: z.tuple([vector(size)]) });
    const asked = read(body, CONFIG).config?.output === "EXTRAPOLATES" ? "extrapolates" : lookup;
    if (asked !== lookup && lookup === "gradient")
      throw new ProtocolError("InvalidInput", "config.output: a flag has no derivative");
    return Array.from(
      await lookups.lookUp(model, asked, { values: Float64Array.from(input[0]), count: 1, isMw }),
    );
  };

  // Written by hand, as JSON.stringify would write 1.0 as 1.
  app.get("/Info", async (_, reply) =>
    reply
      .type("application/json")
      .send(`{"protocolVersion":1.0,"models":${JSON.stringify(await listSurrogateNames(store))}}`),
  );
  post("/ModelInfo", () => ({
    support: { Evaluate: true, Gradient: true, ApplyJacobian: true, ApplyHessian: false },
  }));
  post("/InputSizes", (model, body) => ({ inputSizes: [inputOf(model, body).size] }));
  post("/OutputSizes", () => ({ outputSizes: [1] }));
  post("/Evaluate", async (model, body) => ({ output: [await at(model, "evaluate", body)] }));
  post("/Gradient", async (model, body) => {
    const { sens } = read(body, { outWrt: onlyIndex, inWrt: onlyIndex, sens: vector(1) });
    return { output: finite((await at(model, "gradient", body)).map((slope) => slope * sens[0])) };
  });
  post("/ApplyJacobian", async (model, body) => {
    const { vec } = read(body, {
      outWrt: onlyIndex,
      inWrt: onlyIndex,
      vec: vector(inputOf(model, body).size),
    });
    return {
      output: finite([
        (await at(model, "gradient", body)).reduce((sum, slope, i) => sum + slope * vec[i], 0),
      ]),
    };
  });
  post("/ApplyHessian", () => {
    throw new ProtocolError("UnsupportedFeature", "ApplyHessian is not supported");
  });
}

function inputOf({ dimension, compiled }: LoadedSurrogate, body: unknown): { size: number; isMw: boolean } {
  const isMw = read(body, CONFIG).config?.input === "MW";
  return { size: isMw ? compiled.sources * compiled.hours : dimension, isMw };
}

function read<Shape extends z.ZodRawShape>(body: unknown, shape: Shape): z.infer<z.ZodObject<Shape>> {
  const result = z.object(shape).safeParse(body, { jitless: true });
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new ProtocolError("InvalidInput", `${z.core.toDotPath(path) || "The request"}: ${message}`);
}

function finite(output: number[]): number[] {
  if (output.every(Number.isFinite)) return output;
  throw new ProtocolError("InvalidInput", "The output overflows");
}
