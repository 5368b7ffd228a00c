import { delimiter } from 'node:path'
import { fromDirectory, fromEnvJson, fromEnvMap, type Context, type SyncSource } from '../load'
import type { FolderOptions, Preset } from './preset'

const extensions = ['js', 'cjs', 'mjs', 'ts', 'json', 'jsonc', 'json5', 'hjson', 'toml', 'yaml', 'yml']

/** The folders of `config` (node-config). */
export function nodeConfig({ dir }: FolderOptions = {}): Preset {
  const dirs = (context: Context): string[] =>
    (dir ?? setting('NODE_CONFIG_DIR', context) ?? 'config').split(delimiter).filter(Boolean)
  const code = (context: Context): boolean => dir !== undefined || !flag('NODE_CONFIG_DIR', context)
  return {
    environment: (context) => setting('NODE_CONFIG_ENV', context) ?? setting('NODE_ENV', context),
    hostname: (context) => setting('HOST', context) ?? setting('HOSTNAME', context),
    instance: (context) => setting('NODE_APP_INSTANCE', context),
    sources: [
      fromEnvMap(fromDirectory(dirs, { names: ['custom-environment-variables'], extensions, code }), {
        guided: false,
      }),
      fromJsonFlag('NODE_CONFIG'),
      fromEnvJson('NODE_CONFIG'),
      fromDirectory(dirs, { names, extensions, code }),
    ],
  }
}

function names({ environment, hostname, instance }: Context): string[] {
  const environments = environment.split(',')
  const perEnvironment = (bases: string[]): string[] =>
    environments.flatMap((name) => bases.flatMap((base) => [base, `${base}-${name}`]))
  const hosts = [hostname.replace(/\..*/s, ''), hostname]
  const plain = ['default', ...environments, ...perEnvironment(hosts), ...perEnvironment(['local'])]
  return instance ? plain.flatMap((name) => [name, `${name}-${instance}`]) : plain
}

function flag(name: string, { args }: Context): string | undefined {
  return args.find((arg) => arg.startsWith(`--${name}=`))?.slice(name.length + 3)
}

function setting(name: string, context: Context): string | undefined {
  return flag(name, context) || context.env[name] || undefined
}

function fromJsonFlag(name: string): SyncSource {
  const origin = { kind: 'args', name: `--${name}` }
  return {
    name: origin.name,
    read: (context) =>
      fromEnvJson(origin.name)
        .read({ ...context, variables: { [origin.name]: flag(name, context) } })
        .map((layer) => ({ ...layer, origin })),
  }
}
