import { Option } from 'commander';
import { parseInput } from '../../core/model/input-error.ts';
import { technologySchema, type Technology } from '../../core/model/technology.ts';
import { readJsonFile } from '../files.ts';

export function technologyOption(): Option {
  return new Option('--technology <file>', 'cost coefficients, in the form that `meshwright technology` prints');
}

export async function readTechnology(path: string | undefined): Promise<Technology | undefined> {
  return path === undefined ? undefined : parseInput(technologySchema, await readJsonFile(path), path);
}
