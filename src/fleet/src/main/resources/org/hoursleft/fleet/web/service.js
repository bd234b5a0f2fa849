// The forms that record a replacement or an inspection.
import {post} from './api.js';
import {ask, el, field} from './dom.js';

const LATE = 'Left empty, it counts from when the machine receives it. Fill it in if the machine has worked since, or will work on with no network.';
const UNDATED = 'Age unknown. If you know when this part was fitted, fill in the machine’s hours at that time, and its age counts from there.';

function form(view, route, title, fields, read) {
  const note = el('input', {name: 'note', maxLength: 200});
  const meter = el('input', {type: 'number', name: 'hours', min: 0, step: 'any'});
  const content = [fields, field('Machine’s working hours at the time (optional)', [meter, el('small', LATE)]), field('Note (optional)', note)];
  ask(title, content, 'Record', async () => {
    await post(`${route}/service`, {...read(), note: note.value, hours: meter.value ? meter.valueAsNumber : undefined});
    view.update();
  });
}

export function askReplacement(view, route, part, ageUnknown) {
  const failed = el('input', {type: 'checkbox', name: 'failed'});
  const fields = [el('p', 'The forecast starts anew. The old part’s history is kept.'),
    ageUnknown && el('p.warn', UNDATED), el('label.check', failed, 'The old part had failed')];
  form(view, route, `Replace ${part}`, fields, () => ({action: 'replace', failed: failed.checked}));
}

export function askInspection(view, route, part, usualColumn) {
  const value = el('input', {type: 'number', step: 'any', name: 'value', required: true});
  const column = el('input', {name: 'column', value: usualColumn, required: true, maxLength: 64});
  const fields = [field('Measured value, in the unit of the limit', value), field('Its name in the model', column)];
  form(view, route, `Inspect ${part}`, fields, () => ({action: 'measure', column: column.value, value: value.valueAsNumber}));
}
