import { variableNamed, type Variables } from '../core/variables'

const ADDRESS = /^(tcp|udp|sctp):\/\/\S+:\d+$/
const LINK = /^(.+?)_(?:SERVICE_HOST|SERVICE_PORT(?:_\w+)?|PORT_\d+_(?:TCP|UDP|SCTP)(?:_PROTO|_PORT|_ADDR)?)$/

/**
 * Whether Kubernetes set the variable, as it does in every pod for each service. A service `app-db` gives
 * `APP_DB_PORT=tcp://…`, `APP_DB_SERVICE_HOST` and their kin. One of them alone is somebody's own.
 */
export function isServiceLink(name: string, variables: Variables): boolean {
  const valueOf = (other: string): string => variableNamed(other, variables) ?? ''
  const service =
    LINK.exec(name)?.[1] ?? (ADDRESS.test(valueOf(name)) ? /^(.+)_PORT$/.exec(name)?.[1] : undefined)
  if (service === undefined || !valueOf(`${service}_SERVICE_HOST`)) return false
  const port = valueOf(`${service}_SERVICE_PORT`)
  return ['PORT', ...['TCP', 'UDP', 'SCTP'].map((protocol) => `PORT_${port}_${protocol}`)].some((ending) =>
    ADDRESS.test(valueOf(`${service}_${ending}`)),
  )
}
