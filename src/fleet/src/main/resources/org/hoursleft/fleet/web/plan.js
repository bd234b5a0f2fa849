// The season plan: the spares to order, and each part's chance of not lasting.
import {address, get, path} from './api.js';
import {PAGE_SIZE, el, empty, field, pager, redraw, searchBox, table} from './dom.js';
import {ago, badge, count, isUnknown, known, number, range, track, whole} from './words.js';

/** Never 0 or 100 % unless the part is worn: no forecast is that sure. */
function chanceText({state, chance, at_least: atLeast}) {
  if (chance === null) {
    return 'Not known';
  }
  if (state === 'worn') {
    return 'Already worn';
  }
  if (atLeast) {
    return chance > 0 ? `${whole(100 * chance)} % or more` : 'No end in sight';
  }
  if (chance < 0.01 || chance > 0.99) {
    return chance < 0.01 ? 'Under 1 %' : 'Over 99 %';
  }
  return `${whole(100 * chance)} %`;
}

function doubts({state, age, chance}) {
  return chance !== null && [isUnknown(state) && 'by age alone', age === null && 'age unknown'].filter(Boolean).join(', ');
}

function row(part) {
  const tone = part.chance >= 0.5 ? 'urgent' : part.chance >= 0.1 ? 'plan' : isUnknown(part.state) ? 'no_data' : 'ok';
  return el('a.row', {href: path`#/machine/${part.machine}`},
    badge(part.state),
    el('span', el('b', part.machine), part.unheard && el('small.warn', 'heard: ', ago(part.last_heard))),
    el('span.what', part.part, el('small', doubts(part))),
    el(`span.hours.${tone}`, chanceText(part), known(part.chance) && track(0, part.chance)),
    el('span.when', range(part.state, part.remaining)));
}

function spare(type) {
  const gaps = [
    type.unknown > 0 && `Not counted: ${count(type.unknown, 'part')} with no forecast yet.`,
    type.unheard > 0 && `${count(type.unheard, 'part')} on machines not heard for a week.`,
    type.short_lived > 0 && `${count(type.short_lived, 'part')} may need changing twice.`,
  ];
  const blind = type.unknown === type.parts;
  return [
    [type.part_type, gaps.map(gap => gap && el('small.warn', gap))],
    el('b', blind ? '?' : whole(type.order)),
    blind ? '?' : number(Math.round(10 * type.expected) / 10),
    whole(type.parts),
  ];
}

export function planPage(view) {
  const result = el('div');
  const settings = () => ({hours: view.get('hours', '300'), confidence: view.get('confidence', '0.9'), q: view.get('q')});
  const offset = () => Number(view.get('offset'));
  const hours = el('input', {type: 'number', name: 'hours', min: 1, max: 100000, step: 'any', required: true, value: settings().hours});
  hours.oninput = () => hours.validity.valid && view.set({hours: hours.value, offset: 0});
  const sure = el('select', Object.entries({'0.5': '1 season in 2', '0.8': '4 seasons in 5', '0.9': '9 seasons in 10', '0.99': '99 in 100'})
    .map(([value, text]) => el('option', {value, selected: value === settings().confidence}, text)));
  sure.onchange = () => view.set({confidence: sure.value});

  function section(title, file) {
    return el('div.bar.apart.form', el('h2', title), el('a.button', {href: address(`plan/${file}.csv`, settings())}, 'Export CSV'));
  }

  function draw(plan) {
    if (plan.total === 0) {
      return view.get('q') ? empty('No part matches', 'Clear the search.') : empty('Nothing to plan yet', 'The plan appears with the first forecast.');
    }
    const headings = ['State', 'Machine', 'Part', 'Chance of not lasting', 'Hours left'];
    return [
      section('Spares to order', 'spares'),
      el('div.card.list', table(['Part type', 'Order', 'Expected to fail', 'Fitted'], plan.spares.map(spare))),
      section('Parts at risk', 'parts'),
      el('small', `Each bar is the chance that the part will not last ${number(plan.hours, 6)} more working hours.`),
      el('div.card.list', el('div.row.head', headings.map(text => el('span', text))), plan.parts.map(row)),
      pager(offset(), plan.total, to => view.set({offset: to})),
    ];
  }

  return {
    title: 'Season plan',
    tab: 'plan',
    nodes: [
      el('h1', 'Season plan'),
      el('div.bar.form', field('Working hours ahead', hours), field('Spares enough for', sure), searchBox(view.get('q'), q => view.set({q, offset: 0}))),
      result,
    ],
    load: () => get('plan', {...settings(), offset: offset(), limit: PAGE_SIZE}),
    show: plan => redraw(result, [plan, settings()], () => draw(plan)),
  };
}
