"""Headers and cell words in English, German, French, Spanish and Portuguese.

Entries are parted by commas, in lower case and without accents. Each matches whole words; a *
stands for the rest of a word, which is how German compounds and most endings are met.
"""

import re
import unicodedata
from functools import lru_cache

UNITS = {
    "hours": "h, hr, hrs, hour, hours, std, stunde, stunden, heure, heures, hora, horas, bh, fh",
    "minutes": "min, mins, minute, minutes, minuten, minuto, minutos",
    "seconds": "s, sec, secs, second, seconds, sekunden, secondes, segundos",
    "days": "d, day, days, tag, tage, tagen, j, jour, jours, dia, dias",
    "weeks": "wk, wks, week, weeks, woche, wochen, semaine, semaines, semana, semanas",
    "months": "mo, month, months, monat, monate, monaten, mois, mes, meses",
    "years": "y, yr, yrs, year, years, jahr, jahre, jahren, an, ans, annees, ano, anos",
    "cycles": "cyc, cycle, cycles, zyklen, lastwechsel, ciclo, ciclos",
    "kilocycles": "kcycles, kilocycles",
    "revolutions": "rev, revs, revolutions, umdrehungen, tours, revoluciones, rotacoes",
    "km": "km, kms, kilometer, kilometers, kilometre, kilometres, kilometros, quilometros",
    "miles": "mi, mile, miles, meilen, millas, milhas",
    "m/s": "m s, mps",
    "km/h": "km h, kph, kmh",
    "mph": "mph",
    "knots": "kt, kts, knots, knoten, noeuds, nudos",
    "MPa": "mpa, n mm2",
    "GPa": "gpa",
    "psi": "psi",
    "ksi": "ksi",
    "kV": "kv",
    "V": "v, volt, volts",
    "°C": "c, degc, deg c, celsius",
    "K": "kelvin",
}

_FAILED = (
    "fail, fails, failed, failur*, broke*, dead, death*, died, defect*, fault*, fractur*, crack*, "
    "breakdown*, "
    "ausf*ll*, ausgefallen, defekt*, kaputt, bruch, gebrochen, schaden, "
    "panne*, defaill*, casse*, rupture, echec*, avarie*, "
    "falla*, fallo*, fallid*, averia*, roto, rota, falha*, falhou, quebr*, avaria*, defeito*"
)
_RUNNING = (
    "suspen*, surviv*, running, alive, working, operating, operational, active, intact*, unfailed, "
    "in service, in use, in operation, runout*, run out, "
    "intakt, lauft, laufend, in betrieb, uberleb*, durchlaufer, funktion*, aktiv, "
    "en service, en marche, en fonctionnement, fonctionn*, actif, "
    "funciona*, operando, operativ*, operacional, en servicio, en operacion, activo, sobreviv*, superviv*, "
    "em servico, em operacao, em funcionamento"
)
_CENSORED = "censored, zensiert*, censuree*, censures, censurad*"
_NOT = "no, not, non, without, nicht, kein*, ohne, pas, sans, sin, nao, sem"

HEADERS = {
    "time": "time, times, t, age, ages, life, lives, lifetime*, lifespan, life span, duration, ttf, "
    "tbf, tte, "
    "hours, hour, hrs, h, days, day, weeks, week, months, month, years, year, minutes, seconds, *cycles, "
    "mileage, miles, km, kilomet*, odometer, distance, runtime, uptime, usage, revolutions, landings, tsn, "
    "operations, actuations, period, "
    "*zeit, *zeiten, *dauer, *stunden, alter, *tage, woche*, monat*, jahr, jahre, *zyklen, laufleistung, "
    "lastwechsel, periode, temps, duree*, vie, heure*, jour, jours, semaine*, mois, annee*, "
    "tiempo*, edad, vida, duracion, hora, horas, dia, dias, semana*, mes, meses, ano, anos, ciclos, periodo, "
    "tempo, tempos, idade, duracao, horimetro, horometro, quilomet*",
    "wind": "wind*, speed, ws, *geschwindigkeit, vitesse, vent, velocidad*, viento, vento, m s, mph, knots",
    "strength": "strength*, mpa, gpa, *festigkeit, resistance, resistencia",
    "value": "value*, x, data, measurement*, wert*, messwert*, valeur*, valor*",
    "period": "period*, interval*, inspection*, zeitraum, inspektion*, inspeccion*, inspecao",
    "step": "day, week, month, year, quarter, tag, woche, monat, jahr, jour, semaine, mois, annee, dia, "
    "semana, mes, ano",
    "failed": _FAILED,
    "event": "event*, observed, delta, ereignis*, evenement*, evento*",
    "running": _RUNNING,
    "censored": _CENSORED,
    "censor": "censor, censors, censoring, cens, zensur, zensierung, censure, censura",
    "not": _NOT,
    "status": "*status, state, f s, f or s, s f, outcome, result, condition, *zustand, ergebnis, "
    "etat, statut, "
    "resultat, estado, estatus, resultado, situacao, condicion, condicao",
    "count": "count*s, count, qty, quantity, freq, frequency, number of, no of, num of, number in, n, units, "
    "*anzahl, menge, stuck, stuckzahl, haufigkeit, nombre de, nb, quantite, effectif*, frequence, "
    "cantidad, frecuencia, numero de, unidades, quantidade, qtd, qtde, frequencia",
    "number": "number, num, no, nr, nombre, numero",
    "at_risk": "at risk, risk set, unter risiko, a risque, en riesgo, em risco",
    "lower": "lower, left, from, last inspect*, last good, last ok, last check*, "
    "previous inspection, tl, xl, "
    "unter*grenze, untere*, von, letzte inspektion, letzte prufung, inferieur*, derniere inspection, "
    "inferior, desde, ultima inspeccion, ultima inspecao",
    "upper": "upper, right, found*, tr, xr, ober*grenze, obere*, festgestellt, superieur*, constat*, "
    "superior, encontrad*",
    "to": "to, until, bis, a, hasta, ate",
    "start": "start*, begin*, debut, inicio, inicial",
    "end": "end, ended, stop, exit, remov*, replace*, retire*, ende, testende, endzeit, enddatum, "
    "ausbau*, fin, "
    "depose, retrait, final, fim, "
    "retir*, remocao",
    "installed": "install*, commission*, fitted, deploy*, purchase*, sold, sale, ship*, "
    "einbau*, eingebaut, inbetrieb*, mise en service, pose, instal*, puesta en*, montaje, montagem",
    "service": "in service, inservice, into service",
    "inspected": "*inspect*, *inspek*, inspec*, *prufung, check*, good, ok",
    "seen": "last seen, seen, as of, current, last, today, zuletzt, letzte*, stichtag, vu, dernier*, "
    "visto, ultim*",
    "date": "date*, *datum, fecha*, data de, data da",
    "entry": "entry, entered, trunc*, eintritt*, beobachtungsbeginn, entree, entrada, ingreso",
    "group": "group*, supplier*, vendor, manufacturer, make, brand, batch, lot, plant, site, design, "
    "model, variant, "
    "type, material, fleet, *gruppe, lieferant, hersteller, charge, werk, typ, modell, fournisseur, "
    "fabricant, "
    "usine, modele, grupo, proveedor, fabricante, lote, planta, modelo, tipo, fornecedor",
    "mode": "mode, modes, cause*, mechanism, reason, failure type, type of failure, *ursache, ausfallart, "
    "fehlerart, "
    "*modus, schadensbild, modo, causa, tipo de falla, tipo de fallo, tipo de falha",
    "stress": "stress*, temp, temperatur*, volt*, kv, load, pressure, humidity, rh, rpm, celsius, "
    "degc, kelvin, "
    "*spannung, belastung, *druck, feuchte, contrainte, tension, pression, esfuerzo, carga, presion, "
    "tensao, pressao, estresse",
    "id": "id, serial*, sn, s n, asset, tag, unit, item, specimen, sample, part, equipment, machine, "
    "name, vin, "
    "index, row, obs, *nummer, gerat, anlage, probe, serie, equipement, unite, appareil, "
    "equipo, unidad, muestra, ativo, equipamento, unidade, amostra, codigo",
    "other": "cost*, price, usd, eur, downtime, down time, repair*, ttr, mttr, mtbf, mttf, lead time, "
    "warranty period, "
    "deviation, stdev, sd, direction, gust, rank, percent*, pct, probability, rate, comment*, "
    "note*, remark*, "
    "latitude, longitude, zip, phone, timestamp, time stamp, model year, "
    "*kosten, preis, stillstand*, reparatur*, *richtung, baujahr, bemerkung*, cout*, prix, arret, "
    "reparation, "
    "costo*, coste*, precio, parada, reparacion, direccion, custo*, preco, reparo, direcao",
    "cumulative": "cumul*, cum, kumul*, acumul*",
}

STATUS_WORDS = {
    "failed": f"{_FAILED}, exact*, event, uncensored, unzensiert",
    "running": f"{_RUNNING}, {_CENSORED}, censor, censure, censura, ok, okay, good, gut, i o, bon, bueno, "
    "bom, ativo",
    "left": "left, links*, gauche, izquierda, esquerda",
    "right": "right, rechts*, droite, derecha, direita",
    "interval": "interval*",
    "not": _NOT,
}
STATUS_LETTERS = {
    "f": "failed",
    "s": "running",
    "c": "running",
    "rc": "running",
    "lc": "left",
    "ic": "interval",
}
# Each pair is (yes, no). A single letter counts only beside its own partner: S alone is a suspension.
YES_NO = [
    (
        "yes, y, ja, j, oui, si, sim, x, true, wahr, vrai, verdadero, verdadeiro",
        "no, n, nein, non, nao, false, falsch, faux, falso",
    ),
    ("s, o", "n"),
    ("t, v, w", "f"),
]
TRUE_FALSE = "true, false, t, f, wahr, falsch, vrai, faux, verdadero, verdadeiro, falso"
TOTALS = (
    "total, totals, grand total, subtotal, sum, mean, average, avg, median, count, std dev, stdev, min, max, "
    "summe, gesamt, gesamtsumme, mittelwert, durchschnitt, anzahl, somme, moyenne, totaux, suma, media, "
    "promedio, soma"
)
BLANKS = ["-", "--", "–", "—", ".", "*", "na", "n/a", "#n/a", "nan", "nat", "null", "none"]
MONTHS = [
    "jan*, ene*", "feb*, fev*", "mar*, mrz, maer*", "apr*, avr*, abr*", "may*, mai*", "jun*, juin",
    "jul*, juil*", "aug*, aou*, ago*", "sep*, set*", "oct*, okt*, out*", "nov*", "dec*, dez*, dic*",
]  # fmt: skip


def entries(text: str) -> list[str]:
    return text.split(", ")


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{'|'.join(entries(text)).replace('*', '[a-z]*')})\b")


_HEADERS = {tag: _pattern(text) for tag, text in HEADERS.items()}
_STATUS = {tag: _pattern(text) for tag, text in STATUS_WORDS.items()}
_MONTHS = [_pattern(text) for text in MONTHS]
_UNITS = {word: unit for unit, text in UNITS.items() for word in entries(text)}


def normal(text: str) -> str:
    """Lower case, no accents, single spaces between words."""
    letters = (
        letter for letter in unicodedata.normalize("NFKD", text[:200]) if not unicodedata.combining(letter)
    )
    return " ".join(re.findall(r"[^\W_]+", "".join(letters).casefold()))


def header_tags(header: str) -> frozenset[str]:
    """What a header speaks of. "Hours to failure" gives time and failed."""
    text = normal(
        re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|ID)|(?<=[A-Za-z]{3})(?=\d)", " ", header.replace("#", " no "))
    )
    tags = {tag for tag, pattern in _HEADERS.items() if pattern.search(text)}
    if "to" in tags and not _HEADERS["to"].fullmatch(re.sub(r"\s*[(\[].*", "", header).strip().lower()):
        tags.remove("to")  # Only "to" alone closes an interval; "time to failure" does not.
    if "not" in tags and (
        "count" in tags
        or not tags & {"failed", "running", "censored"}
        or re.search(r"#|\bno\.", header.lower())
    ):
        tags.remove("not")  # "No." is a number.
    return frozenset(tags)


def status_word(cell: str) -> str | None:
    """failed, running, left or interval, if the cell says so in words."""
    text = normal(cell)
    found = {tag for tag, pattern in _STATUS.items() if pattern.search(text)}
    sides = found & {"failed", "running"}
    if "interval" in found or ("left" in found and "failed" not in found):
        return "interval" if "interval" in found else "left"
    if len(sides) == 1:
        return "failed" if ("failed" in sides) != ("not" in found) else "running"
    return "running" if found == {"right"} else STATUS_LETTERS.get(text)


def unit_named(text: str) -> str | None:
    return _UNITS.get(normal(text))


def unit_in_header(header: str) -> str | None:
    bracket = re.search(r"[(\[]([^()\[\]]{1,25})[)\]]\s*$", header)
    if bracket:
        return unit_named(bracket[1]) or (None if header_tags(bracket[1]) - {"time"} else bracket[1].strip())
    words = normal(header).split()
    if re.search(r"\d0|thousand|million", header.lower()):
        return None
    for size in (2, 1):
        for start in range(len(words) - size, -1, -1):
            word = " ".join(words[start : start + size])
            if word in _UNITS and (len(word) > 1 or (word in "hcv" and start)):
                return _UNITS[word]
    return "hours" if any(word.endswith("stunden") for word in words) else None


@lru_cache(maxsize=256)
def month_number(word: str) -> int | None:
    return next((number for number, name in enumerate(_MONTHS, 1) if name.fullmatch(normal(word))), None)
