import { ConfigError } from '../load'

export function configError(code: string, message: string): ConfigError {
  return new ConfigError([{ code, message }])
}

export function unknownError(what: string, name: string, known: Iterable<string>): ConfigError {
  const names = [...known].join(', ')
  return configError(
    'RCASCADE_UNKNOWN_NAME',
    `unknown ${what} "${name}"; ${names ? `known are ${names}` : 'there are none'}`,
  )
}
