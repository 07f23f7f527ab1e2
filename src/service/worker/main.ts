import { parentPort } from 'node:worker_threads'
import { type MissingModel, Unprepared } from './models'
import type { TaskList } from './protocol'
import { serveTasks } from './serve'
import * as TASKS from './tasks'

const reportingMissingModels =
  (task: TaskList[string]): TaskList[string] =>
  async (input, monitor) => {
    try {
      return await task(input, monitor)
    } catch (error) {
      if (error instanceof Unprepared) return { missingModel: error.storedAs } satisfies MissingModel
      throw error
    }
  }

const tasks = Object.entries(TASKS).map(([name, task]) => [name, reportingMissingModels(task)])
serveTasks(parentPort!, Object.fromEntries(tasks))
