import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as turn } from "node:timers/promises";
import { Starts } from "../src/starts";

/** Each start takes a few turns of the loop, and so does an answer, which names its server. */
function servers() {
  const starts = new Starts();
  let count = 0;
  let running: number | undefined;
  const restart = () =>
    starts.add(async () => {
      running = undefined;
      await turn();
      running = ++count;
    });
  const send = async () => {
    const asked = running;
    await turn();
    assert.ok(asked && asked === running, "the server has gone");
    return asked;
  };
  return { starts, restart, send };
}

test("a request waits for a restart that begins while it waits", async () => {
  const { starts, restart, send } = servers();
  void restart();
  const answer = starts.outlast(send);
  void restart();
  assert.equal(await answer, 2);
});

test("a request that a restart cuts off goes to the new server", async () => {
  const { starts, restart, send } = servers();
  await restart();
  const answer = starts.outlast(send);
  await Promise.resolve();
  void restart();
  assert.equal(await answer, 2);
});

test("any other failure is the caller's", async () => {
  const { starts, send } = servers();
  await assert.rejects(starts.outlast(send), /has gone/);
});
