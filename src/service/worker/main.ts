import { parentPort } from 'node:worker_threads'
import type { Monitor } from '../../common/monitor'
import type { On } from './data-ref'
import type { TaskList } from './protocol'
import { serveTasks } from './serve'
import * as OTHER_TASKS from './tasks'
import * as ON_RATINGS from './tasks/on-ratings'
import { openWorkspace } from './workspace'

const tasks: TaskList = { ...OTHER_TASKS }
for (const [name, task] of Object.entries(ON_RATINGS))
  tasks[name] = async ({ data, ...input }: On, monitor: Monitor) =>
    task(await openWorkspace(data, monitor), input as never, monitor)
serveTasks(parentPort!, tasks)
