import { load } from 'rcascade/load'
import * as presets from 'rcascade/presets'
import { z } from 'zod'

load('app', presets.nodeConfig()).get('any.key') satisfies unknown
load('app', { ...presets.nodeConfig(), schema: z.object({ port: z.number() }) }).values.port satisfies number
load('app', { ...presets.nautilus({ flat: true }), defaults: { port: 1 } }).values.port satisfies number
load<{ port: number }>('app', presets.nodeConfigTs()).values.port satisfies number
load('app', presets.laffertyConfig('app', [['port,p', 1], ['name']])).get('port') satisfies unknown
// @ts-expect-error a mask is required
presets.nodeConfigLoader({ env: 'qa' })
