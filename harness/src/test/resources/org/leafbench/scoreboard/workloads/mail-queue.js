// Sends and works off jobs through pg-boss, for as many seconds as the argument says. The PG
// variables name the database. Jobs are archived after 40 seconds, and deleted after 80 more.
const { setTimeout: sleep } = require("node:timers/promises");
const PgBoss = require("pg-boss");

const QUEUE = "mail";
const JOBS_PER_SECOND = 150;
const WORKERS = 2;

function fail(error) {
  console.error(error);
  process.exit(1);
}

async function work(boss) {
  const jobs = await boss.fetch(QUEUE, { batchSize: JOBS_PER_SECOND / WORKERS });
  const ids = jobs.map((job) => job.id);
  if (ids.length > 0) await boss.complete(QUEUE, ids);
}

async function main(seconds) {
  const boss = new PgBoss({
    max: WORKERS + 1,
    schedule: false,
    supervise: false,
    archiveCompletedAfterSeconds: 40,
    deleteAfterSeconds: 80,
  });
  boss.on("error", fail);
  await boss.start();
  await boss.createQueue(QUEUE);
  const start = Date.now();
  for (let second = 1; second <= seconds; second++) {
    const jobs = Array.from({ length: JOBS_PER_SECOND }, (_, to) => ({ name: QUEUE, data: { to } }));
    await Promise.all([boss.insert(jobs), ...Array.from({ length: WORKERS }, () => work(boss))]);
    if (second % 5 === 0) await boss.maintain();
    await sleep(Math.max(0, start + 1000 * second - Date.now()));
  }
  await boss.stop({ graceful: false });
}

main(Number(process.argv[2])).catch(fail);
