import { adaptivePage, growTree } from './adaptive'
import { matchAnswers } from './carry-over'
import { importDemo, importEdition, importFile, inspect, isDatasetWhole, preview } from './datasets'
import { restoreRatings } from './earlier'
import { compare, replayNewcomers } from './evaluation'
import { evaluatorStep } from './evaluators'
import { firstPage, nextItems, withinLimits } from './interview'
import { boundList, chooseList, curve, scoreList } from './lists'
import { exportModel } from './model-export'
import { matchHistory, prepare, recommendItems } from './recommendations'
import { importReplacement, previewReplacement } from './replace'
import { rescoreLists } from './rescore'
import { getItems, searchItems } from './search'
import { exportSite, exportZippedSite } from './site-export'

/** Everything that touches ratings, and so runs in a worker thread. */
export const TASKS = {
  adaptivePage,
  boundList,
  chooseList,
  compare,
  curve,
  evaluatorStep,
  exportModel,
  exportSite,
  exportZippedSite,
  firstPage,
  getItems,
  growTree,
  importDemo,
  importEdition,
  importFile,
  importReplacement,
  inspect,
  isDatasetWhole,
  matchAnswers,
  matchHistory,
  nextItems,
  openingList: chooseList,
  prepare,
  preview,
  previewReplacement,
  recommendItems,
  replayNewcomers,
  rescoreLists,
  restoreRatings,
  scoreList,
  searchItems,
  withinLimits,
}

export type Tasks = typeof TASKS
