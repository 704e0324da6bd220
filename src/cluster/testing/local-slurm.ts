// A real Slurm of one node, with its own folder, key and loopback ports.

import { execFileSync, spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const hasSlurm = ['munged', 'slurmctld', 'slurmd'].every((name) => existsSync(`/usr/sbin/${name}`));

export interface LocalSlurm {
  /** Points Slurm's commands at this cluster. */
  env: { SLURM_CONF: string };
  ask(command: string, ...args: string[]): string;
  /** One line for each task that waits or runs. */
  queue(): string[];
  stop(): Promise<void>;
}

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

export async function startSlurm(): Promise<LocalSlurm> {
  const folder = mkdtempSync(join(tmpdir(), 'slurm-'));
  const at = (name: string) => join(folder, name);
  const [controllerPort, nodePort] = await freePorts(2);
  const { username } = userInfo();
  for (const name of ['state', 'spool']) mkdirSync(at(name));
  writeFileSync(at('munge.key'), randomBytes(128), { mode: 0o600 });
  // Of the trackers that need no cgroups, pgid is the one that signals nothing while a task has no process yet.
  const settings = `
    ClusterName=test
    SlurmctldHost=localhost(127.0.0.1)
    SlurmctldPort=${controllerPort}
    SlurmdPort=${nodePort}
    SlurmUser=${username}
    SlurmdUser=${username}
    CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
    AuthInfo=socket=${at('munge.socket')}
    StateSaveLocation=${at('state')}
    SlurmdSpoolDir=${at('spool')}
    SlurmctldPidFile=${at('slurmctld.pid')}
    SlurmdPidFile=${at('slurmd.pid')}
    SlurmctldLogFile=${at('slurmctld.log')}
    SlurmdLogFile=${at('slurmd.log')}
    ProctrackType=proctrack/pgid
    TaskPlugin=task/none
    SlurmdParameters=config_overrides
    SelectType=select/cons_tres
    SelectTypeParameters=CR_CPU
    SchedulerParameters=batch_sched_delay=0,sched_interval=1
    ReturnToService=2
    MessageTimeout=60
    BatchStartTimeout=120
    MailProg=/bin/true
    NodeName=localhost NodeAddr=127.0.0.1 CPUs=9
    PartitionName=main Nodes=localhost Default=YES`;
  writeFileSync(at('slurm.conf'), `${settings.replace(/^ +/gm, '')}\n`);
  const own = { SLURM_CONF: at('slurm.conf') };
  const env = { ...process.env, ...own };
  const daemons: ChildProcess[] = [];
  const start = (name: string, ...args: string[]) =>
    daemons.push(spawn(`/usr/sbin/${name}`, args, { env, stdio: 'ignore' }));
  const ask = (command: string, ...args: string[]) => execFileSync(command, args, { env, encoding: 'utf8' });
  const queue = () => ask('squeue', '--noheader', '--array', '--format=%K %T').split('\n').filter(Boolean);
  const until = async (isSo: () => boolean) => {
    for (let tries = 0; !isSo(); tries++) {
      if (tries > 300) throw new Error('Slurm took too long.');
      await sleep(200);
    }
  };
  const stopDaemons = async () => {
    for (const daemon of daemons.toReversed()) if (daemon.kill()) await once(daemon, 'exit');
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    const files = ['key', 'pid', 'seed', 'log'].map((kind) => `--${kind}-file=${at(`munge.${kind}`)}`);
    start('munged', '--foreground', '--force', '--origin=127.0.0.1', `--socket=${at('munge.socket')}`, ...files);
    await until(() => existsSync(at('munge.socket')));
    start('slurmctld', '-D');
    start('slurmd', '-D', '-N', 'localhost');
    await until(() => String(spawnSync('sinfo', ['--noheader', '--format=%t'], { env }).stdout).trim() === 'idle');
  } catch (error) {
    const logs = ['slurmctld.log', 'slurmd.log'].map((name) => existsSync(at(name)) && readFileSync(at(name), 'utf8'));
    await stopDaemons();
    throw new Error(`Slurm did not start.\n${logs.join('\n')}`, { cause: error });
  }
  return {
    env: own,
    ask,
    queue,
    async stop() {
      ask('scancel', `--user=${username}`);
      await until(() => queue().length === 0).finally(stopDaemons);
    },
  };
}
