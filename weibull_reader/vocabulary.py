"""Headers and cell words in English, German, French, Spanish and Portuguese: a table of data.

Entries are parted by commas, in lower case and without accents. Each matches whole words; a *
stands for the rest of a word, which is how German compounds and most endings are met.
"""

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
    "m/s": """m s, mps, m sec, m s 1, ms 1, m per s, m per sec, meter second, meters second, metres second,
        meters sec, metres sec, meter per second, meters per second, metre per second, metres per second,
        meter pro sekunde, metros por segundo, metres par seconde""",
    "km/h": """km h, kph, kmh, kmph, km hr, km hour, km h 1, km per h, km per hour, kilometers per hour,
        kilometres per hour, kilometers hour, kilometres hour""",
    "mph": "mph, mi h, mi hr, miles h, miles hr, miles hour, mile per hour, miles per hour",
    "knots": "kt, kts, knot, knots, knoten, noeuds, nudos",
    "ft/s": "ft s, ft sec, ft per s, feet second, feet sec, foot per second, feet per second",
    "MPa": "mpa, n mm2",
    "GPa": "gpa",
    "psi": "psi",
    "ksi": "ksi",
    "kV": "kv",
    "V": "v, volt, volts",
    "°C": "c, degc, deg c, celsius",
    "K": "kelvin",
}

_FAILED = """fail, fails, failed, failur*, broke*, dead, death*, died, defect*, fault*, fractur*, crack*,
    breakdown*, malfunct*, out of service, ausf*ll*, ausgefallen, defekt*, kaputt, bruch, gebrochen, schaden,
    ausser betrieb, panne*, defaill*, casse*, rupture, rompu*, echec*, avarie*, hors service, falla*, fallo*,
    fallid*, averia*, roto, rota, fuera de servicio, falha*, falhou, quebr*, avaria*, defeito*,
    fora de servico, morte, obito, muerte, deces"""
_RUNNING = """suspen*, susp, still going, surviv*, running, alive, working, operating, operational, active,
    intact*, unfailed, in service, in use, in operation, runout*, run out, ran out, passed, removals, intakt,
    lauft, laufend, in betrieb, in ordnung, uberleb*, durchlaufer, funktion*, aktiv, en service, en marche,
    en fonctionnement, fonctionn*, actif, funciona*, operando, operativ*, operacional, en servicio,
    en operacion, activo, sobreviv*, superviv*, en marcha, en uso, em uso, em servico, em operacao,
    em funcionamento"""
_CENSORED = "censored, zensiert*, censuree*, censures, censuras, censors, censurad*"
_NOT = "no, not, non, never, free, without, nicht, kein*, ohne, frei, pas, sans, sin, nao, sem"

_BACK_IN_SERVICE = """return to service, returned to service, back in service, back to service, back online,
    back up, restart, restarted, resumed, wiederanlauf, remise en service, retorno, reinicio"""

HEADERS = {
    # What is measured
    "time": """time, times, t, age, ages, life, lives, lifetime*, lifespan, life span, duration, dur, ttf,
        tbf, tte, hours, hour, hrs, h, days, day, weeks, week, months, month, mis, years, year, minutes,
        seconds, *cycles, cycle, nf, daysto*, daystil*, hoursto*, timeto*, cyclesto*, runlife, toollife,
        servicelife, fatiguelife, mileage, miles, km, kilomet*, odometer, meter, distance, runtime, uptime,
        usage, revolutions, landings, tsn, operations, actuations, period, tstart, tstop, event at, *zeit,
        *zeiten, *dauer, *stunden, alter, tage, betriebstage, lauftage, einsatztage, woche*, monat*, jahr,
        jahre, *zyklen, laufleistung, lastwechsel, periode, temps, duree*, vie, heure*, jour, jours, semaine*,
        mois, annee*, tiempo*, edad, vida, duracion, hora, horas, dia, dias, semana*, mes, meses, ano, anos,
        ciclos, periodo, tempo, tempos, idade, duracao, horimetro, horometro, quilomet*, kilohours, survtime,
        futime, failtime, failuretime, eventtime, lastspiel*, schwingspiel*""",
    "wind": """wind, winds, windspeed*, windspd, windvel*, windgeschw*, windsnelheid, vind*, speed, speeds,
        spd, vel, wspd, wsp, wnd, ws, wv, wdsp, m s, mph, knots, *geschwindigkeit, vitesse, vent, velocidad*,
        viento, vento, angin, wiatr*, ruzgar*, tuul*""",
    "strength": """strength*, burst*, breaking, tensile, ultimate, uts, mor, modulus of rupture, *festigkeit,
        resistance, resistencia""",
    "value": "value*, x, data, measurement*, wert*, messwert*, valeur*, valor*",
    "period": "period*, interval*, inspection*, zeitraum, inspektion*, inspeccion*, inspecao",
    "step": """day, week, month, year, quarter, mis, tag, woche, monat, jahr, jour, semaine, mois, annee,
        dia, semana, mes, ano""",
    # Status
    "failed": f"{_FAILED}, unscheduled removal, unplanned removal",
    "event": "event*, observed, delta, uncensored, ereignis*, evenement*, evento*",
    "running": _RUNNING,
    "censored": _CENSORED,
    "censor": "censor, censors, censoring, cens, zensur, zensierung, censure, censura",
    "not": _NOT,
    "status": """*status, state, f s, f or s, s f, outcome, result, condition, *zustand, ergebnis, etat,
        statut, resultat, estado, estatus, resultado, situacao, condicion, condicao""",
    # Counts
    "count": """count, counts, qty, quantity, freq, frequency, frequencies, number of, no of, nr of, no off,
        how many, nbre, uds, num of, number in, n, units, pcs, occurrences, multiplicity, *anzahl, menge,
        stuck, stuckzahl, haufigkeit, nombre de, nb, quantite, effectif*, frequence, cantidad, cant,
        frecuencia, numero de, unidades, quantidade, qtd, qtde, frequencia""",
    "amount": """weight, weights, wt, total, population, vehicles, size, pieces, parts, items, samples,
        specimens, gewicht*, teile, poids, peso, piezas, equipos, pecas""",
    "number": "number, num, no, nr, nombre, numero",
    "claims": "claims, returns, breaks, reklamationen, retours, reclamaciones, reclamacoes",
    "remaining": "remaining, verbleib*, restant*",
    "tested": "tested, inspected, exposed, gepruft, inspectes, inspeccionad*, inspecionad*",
    "at_risk": "at risk, risk set, n risk, unter risiko, a risque, en riesgo, em risco",
    "cumulative": "cumul*, cum, ytd, kumul*, acumul*",
    # Ends of an interval, and dates
    "lower": """lower, left, from, last inspect*, last good, last ok, last check*, previous inspection, xl,
        unter*grenze, untere*, von, letzte inspektion, letzte prufung, inferieur*, derniere inspection,
        inferior, desde, ultima inspeccion, ultima inspecao""",
    "upper": """upper, right, found*, first bad, xr, ober*grenze, obere*, festgestellt, superieur*, constat*,
        superior, encontrad*""",
    "start": "start*, *starttermin, actstart, tstart, begin*, debut, inicio, inicial",
    "end": f"""end, ended, stop, tstop, exit, remov*, replace*, retire*, decommission*, ende, testende,
        endzeit, enddatum, *endtermin, actfinish, recover*, restor*, resol*, finish*, completed, completion,
        closed, termin*, ausbau*, fin, depose, retrait, final, fim, retir*, remocao, {_BACK_IN_SERVICE}""",
    "installed": """install*, commission*, fitted, deploy*, purchase*, sold, sale, ship*, einbau*, eingebaut,
        inbetrieb*, mise en service, pose, instal*, puesta en*, montaje, montagem""",
    "service": "in service, inservice, into service",
    "back": _BACK_IN_SERVICE,
    "inspected": "*inspect*, *inspek*, inspec*, *prufung, check*, good, ok",
    "seen": """last seen, seen, as of, current, last, today, zuletzt, letzte*, stichtag, vu, dernier*, visto,
        ultim*""",
    "date": "date*, *datum, fecha*, data de, data da",
    "entry": "entry, entered, trun*, tl, eintritt*, beobachtungsbeginn, entree, entrada, ingreso",
    # Labels
    "group": """group*, grp, supplier*, vendor, manufacturer, make, brand, batch, lot, plant, site, design,
        model, variant, type, material, fleet, *gruppe, lieferant, hersteller, charge, werk, typ, modell,
        fournisseur, fabricant, usine, modele, grupo, proveedor, fabricante, lote, planta, modelo, tipo,
        fornecedor""",
    "mode": """mode, modes, cause*, mechanism, reason, why, failure type, type of failure, failure code,
        type panne, type de panne, tipo falla, tipo falha, failuretype, failuremode, failurecode, *ursache,
        *grund, ausfallart, fehlerart, *modus, schadensbild, modo, causa, motif, motivo, tipo de falla,
        tipo de fallo, tipo de falha""",
    "stress": """stress*, temp, temperatur*, volt*, kv, mpa, gpa, ksi, load, loads, pressure, humidity, rh,
        rpm, celsius, centigrade, degc, deg c, degf, deg f, kelvin, fahrenheit, *spannung, belastung, *druck,
        feuchte, contrainte, tension, pression, esfuerzo, carga, presion, tensao, pressao, estresse""",
    "id": """id, serial*, sn, s n, asset, tag, unit, item, specimen, sample, part, equipment, machine, name,
        vin, index, row, obs, *nummer, gerat, anlage, probe, serie, equipement, unite, appareil, equipo,
        unidad, muestra, ativo, equipamento, unidade, amostra, codigo, rownames, rowname""",
    "remark": "comment*, note*, remark*, bemerkung*, kommentar*, remarque*, observac*, nota*",
    # Numbers that are never the life
    "other": """cost*, price, usd, eur, downtime, down time, breakdown duration, outage, labor, labour,
        repair*, ttr, mttr, mtbf, mttf, lead time, warranty period, warranty months, design life, rated,
        target, deviation, stdev, std dev, stddev, sd, direction, dir, gust, gusts, chill, windchill, boe,
        boen, rafale*, racha*, rafaga*, rajada*, hz, ln, log, rank, percent*, pct, probability, rate, on hand,
        latitude, longitude, zip, phone, timestamp, time stamp, model year, *kosten, preis, stillstand*,
        ausfalldauer, reparatur*, *richtung, baujahr, cout*, prix, arret, reparation, costo*, coste*, precio,
        parada, reparacion, direccion, custo*, preco, reparo, direcao, uncert*, qc""",
}
# Words that only lean one way. Unlike those above, they do not make a header understood.
HINTS = {
    "life": """mileage, odometer, distance, age, ages, life, lives, lifetime*, lifespan, ttf, tbf, tte,
        *tofail*, *tilfail*, runtime, runlife, toollife, servicelife, fatiguelife, uptime, up time, run,
        since, between, operating, operation, running, in service, tsn, usage, at removal, to event, to fail*,
        to break*, lebensdauer, alter, lauf*, betrieb*, vie, vida, edad, idade, entre, nf""",
    "meter": """*meter, meters, reading*, smu, smr, zahlerstand, *stand, compteur, horimetro, horometro,
        odometro, hodometro""",
    "elapsed": "elapsed, clock, verstrichen*, ecoule*, transcurrid*, decorrid*",
    "extreme": "max, maximum, min, minimum, peak, high, low, highest, lowest, std, sigma, maxima, minima",
    "share": """percent*, pct, share, fraction, proportion, probability, prob, relative, freq*, *haufigkeit,
        anteil, prozent, pourcent*, frecuencia, porcent*""",
    "curve": """percent*, pct, fraction, probability, prob, rank, ranks, cdf, reliability, unreliability,
        survival, f t, r t, s t, pf, prozent, *wahrscheinlichkeit, probabilit*, probabilidad*""",
    "reliability": "reliability, r t, s t, zuverlassigkeit, fiabilite, confiabilidad*, fiabilidad*",
    "specimen": "specimen*, sample*, coupon*, probe, eprouvette, muestra, probeta, amostra",
    "humidity": "humid*, hum, rh, *feuchte, *feuchtigkeit, humedad, umidade",
    "centre": "centre, center, mid, middle, midpoint, *mitte, milieu, medio",
    "reason": "reason*, why, *grund, motif, motivo, razon, razao",
    "asset": """asset*, machine*, equipment, equip, equnr, unit, vehicle, truck, bus, aircraft, plane, engine,
        pump, turbine, device, tag, serial*, sn, maschine, anlage, gerat, fahrzeug, equipement, engin,
        vehicule, equipo, maquina, vehiculo, unidad, ativo, equipamento, veiculo""",
    "place": "system, location, loc, line, ubicacion, linea, linha, platz, linie, ligne",
    "plan": "target, due, sales, next, planned, scheduled, desired, deseado, soll, prevu*",
    "made": "build date, built, manufactured, manufacture date, date of manufacture, herstell*datum",
    "limit": "limit, test duration, test time, test end, end of test, prufdauer, testdauer",
    "money": "cost*, price, rate, usd, eur, *kosten, cout*, custo*",
    "at_risk": "on test, entering, at start, at beginning",
    "things": "pumps, lamps, valves, bearings, motors, machines",
    "flaw": "crack, cracks, defect, defects",
    "trouble": "problem*, issue*, fault*, defect*, damage*, severity, priority",
    "stopped": "down, downtime, outage, stoppage, incident*, trip, stillstand*, storung*, arret, parada",
    "repair_time": """repair time, repair duration, time to repair, ttr, reparaturdauer, reparaturzeit,
        temps de reparation, tiempo de reparacion, tempo de reparo""",
    "reported": """report*, inform*, notif*, creat*, raised, request*, opened, logged, occur*, detect*, call,
        *meldung*, gemeldet, erstellt, signal*, aviso, solicit*, abertura, apertura, ocurr*, ocorr*""",
    "description": "desc, descr*, text, summary, detail*, denomina*, libelle, bezeichnung, *beschreibung",
    "part": """part, parts, p n, pn, partno, item replaced, replaced item, component*, comp, subsystem,
        assembly, spare, bauteil, komponente, teilenummer, ersatzteil, composant, piece, organe, componente,
        pieza, repuesto, peca""",
    "spares": "parts replaced, parts used, replaced parts, spares, spare parts, ersatzteile, repuestos",
    "age": "age, alter, edad, idade",
    "setting": "condition, conditions, condicion, condicao",
    "person": "sex, gender, sexo, sexe, geschlecht, patient*, paciente*",
    "label": """phase, section, area, factory, region, shift, operator, class, category, grade, colour, color,
        treatment, method, process, orientation, environment, lab, position, origin, side, priority, severity,
        department, customer, country, surface, geometry, sex, gender, sexo, sexe, geschlecht, group, grp,
        grupo, gruppe, groupe, trt, treat, trat, tratamento, tratamiento, fabrica, seccion, turno, schicht,
        abteilung""",
    "action": """*type, kind, action, activity, task, work, job, maintenance, maint, category, class, clase,
        *art, *typ, tatigkeit, intervention, tipo, mantenimiento, manutencao, actividad""",
    "log": """work order, workorder, wo, qmnum, aufnr, ticket, notification, technician, mechanic, downtime,
        down time, outage, breakdown*, stoppage, shutdown*, incident*, notif*, request*, aviso, repair*,
        maintenance, ttr, mttr, labor, labour, auftrag*, stillstand*, storung*, reparatur*, wartung,
        intervention, arret, panne, orden, ordem, tecnico, parada, mantenimiento, manutencao, reparacion,
        reparo""",
    "claim": """claim*, warranty, rma, returns, returned, return date, complaint*, reklamation*, garantie*,
        gewahrleistung*, retour*, reclam*, garantia*, devol*, settle*, case status, case no, case number""",
    "sale": "sold, sale, sales, purchase*, dealer, verkauf*, kauf*, vente*, vendu*, venta*, venda*, vendid*",
    "cost": "cost, costs, paid, *kosten, cout, couts, costo, coste, custo",
    "shipped": """ship*, sold, sales, produced, production, built, delivered, qty, quantity, units, volume,
        population, *menge, verkauf*, geliefert, vendu*, vendid*, cantidad, quantidade""",
}
# These count only as a whole header: "to" closes an interval, but "time to failure" does not.
WHOLE_HEADERS = {
    "to": "to, until, bis, a, hasta, ate",
    "lower": "de",
    "event": "e",
    "value": "fatigue, response",
}
BARE_TIMES = "time, t, zeit, temps, tiempo, tempo"
# Words that change the sense of no header.
FILLERS = """is, has, was, did, it, the, of, in, at, to, on, by, or, and, if, for, per, since, until, till,
    before, still, yet, new, flag, indicator, parameter, marker, ind, code, bool, y, yes, true, false, run,
    operation, test, fatigue, creep, average, avg, mean, ist, hat, der, bis, zum, seit, noch, ja, nein, de,
    du, la, le, en, avant, oui, el, hasta, si, ate, a, o, em, sim"""

PLANNED_WORK = "preventi*, planned, planmassig*, scheduled, pm, praventiv*, vorbeug*, geplant*"
STATUS_WORDS = {
    "failed": f"""{_FAILED}, exact*, event, uncensored, unzensiert, burst, nok, nio, hs, correcti*,
        corretiv*, unplanned, unscheduled, ungeplant*, korrektiv*""",
    "running": f"""{_RUNNING}, {_CENSORED}, censor, censoring, censure, censura, ok, okay, good, pass,
        end of test, {PLANNED_WORK}, gut, i o, io, dl, bon, bueno, bom, ativo""",
    "left": "left, links*, gauche, izquierda, esquerda",
    "right": "right, rechts*, droite, derecha, direita",
    "interval": "interval*",
    "not": _NOT,
}
# What a reason for removal, or an event in a log, can say besides. The first that matches holds.
EVENT_WORDS = {
    "retired": f"""{_CENSORED}, suspen*, end of, ended, project end, test end, retire*, decommission*, scrap*,
        sold, stolen, relocated, transferred, lease return, verkauft, stillgelegt, vendu*, vendid*, dispos*,
        running, in service""",
    "inspection": """inspect*, check*, lubric*, greas*, clean*, calibrat*, adjust*, predictiv*, preditiv*,
        reading, pdm, insp, monitor*, survey, audit, inspek*, prufung, schmier*, reinig*, controle, graiss*,
        nettoy*, inspec*, limpieza, limpeza, lubrif*""",
    "damage": """wear, worn, leak*, seiz*, corro*, fatigue, burn*, overheat*, short circuit, jam*, stuck,
        erosion, damage*, trip, tripped, emergen*, bd, reactive, verschleiss, leckage, undicht, usure,
        fuite, desgaste, fuga, vazamento""",
    "planned": "overhaul*, upgrade*, retrofit*, modification, uberholung, revision",
    "installed": "install*, commission*, fitted, new, einbau*, eingebaut, instal*",
}
# Failures, though each holds a word for survival.
FAILING_IDIOMS = (
    "dry running, running dry, running hot, running rough, rough running, stopped working, stopped running"
)
# These turn upkeep into damage: "lubrication loss", "poor cleaning".
SHORTFALLS = """loss, lost, lack, low, block*, clog*, degrad*, contamin*, poor, insufficient, inadequate,
    drift, error, mangel*, manque, falta"""
NO_FAILURE = (
    f"{_NOT}, none, nothing, nil, ok, good, spare*, stock, unused, new, pending, keine*, aucun*, ningun*"
)
CANCELLED = "cancel*, can, void, voided, rejected, duplicate, storniert, annule*, anulad*"
COMPASS_POINTS = """n, nne, ne, ene, e, ese, se, sse, s, ssw, sw, wsw, w, wnw, nw, nnw,
    nno, no, ono, o, oso, so, sso, north*, east, south*, west"""
# Units that count only in the label of a power curve or of a stress, since elsewhere F is a failure.
SPEED_UNITS = {unit: UNITS[unit] for unit in ("m/s", "km/h", "mph", "knots", "ft/s")}
SPEED_UNITS |= {
    "m/s": f"{UNITS['m/s']}, ms",
    "knots": f"{UNITS['knots']}, kn",
    "ft/s": f"{UNITS['ft/s']}, fps",
}
POWER_UNITS = {
    "W": "w, wel, watt, watts, vatios",
    "kW": "kw, k w, kwe, kwel, kilowatt*, kilo watt*, k watt*, kwatt*, kilovatios, quilowatt*",
    "MW": "mw, mwe, mwel, megawatt*, mega watt*, mwatt*, megavatios",
}
NOT_POWER_UNITS = """hp, bhp, horsepower, ps, percent*, pct, pu, p u, per unit, normali*, relative, wh, kwh,
    mwh, *watt hour*, va, kva, mva, gw, gigawatt*, milliwatt*, btu, w m2, kw m2"""
POWER_QUALIFIERS = (
    "net, gross, el, elec*, active, mean, avg, average, measured, calculated, output, kg, m, at"
)
TEMPERATURE_SCALES = {
    "°C": "celsius, celcius, centigrad*, deg* c, degc, grad* c, oc",
    "°F": "fahrenheit, farenheit, deg* f, degf, grad* f",
    "K": "kelvin, kelvins, deg* k, degk, grad* k",
    "°R": "rankine, deg* r, degr",
}
TEMPERATURES = "t, tj, ta, temp*, *temperatur*, oven, chamber, ambient, junction"
MULTIPLIERS = {
    1e2: "hundred, hundreds",
    1e3: "k, kilo, thousand, thousands, tsd, tausend, mille, milliers",
    1e6: "mega, million, millions, mio, mill, mln, mn, millionen, millon, millones, milhao, milhoes",
    1e9: "billion, billions, bn, mrd, milliarden, milliard, milliards",
}
# The words of pasted points. The longest phrase that matches holds, and of those the first.
POINT_WORDS = {
    "mean": """mttf, mttfd, mtbf, mctf, mcbf, mean, average, avg, mittelwert, mittlere, moyenne, media,
        mean * to failure*, mean * between failure*""",
    "shape": "shape, beta, β, b, k, slope, modulus, formparameter, forme, forma",
    "median": "median, mediane, mediana, half life",
    "scale": "scale, eta, η, characteristic, char life, charakteristische",
    "lifetime": """to failure*, until fail*, before fail*, failure time*, failure age*, fail time*, ttf,
        ausfallzeit*, failure stress, failure load""",
    "surviving": """r, surviv*, reliab*, unfailed, intact, alive, still running, still working, still alive,
        not fail*, no fail*, non fail*, without fail*, failure free, above, beyond, exceed*, uberleb*,
        zuverlassig*, fiabili*, survie, confiabilidad*, sobreviv*, superviv*""",
    "failed": """f, fail*, unreliab*, cdf, dead, broken, below, ausfall*, ausgefallen, defaill*, falla*,
        fallo*, falha*""",
    "share": """percent*, per cent, pct, prozent, pourcent*, porcent*, fraction, share, proportion, prob,
        probabilit*, quantile, anteil, of time, of the time""",
    "time": """t, at, by, after, within, bei, nach, apres, time, times, life, lives, lifetime*, age, duration,
        survival time*, distance, mileage, speed, strength, stress,
        zeit, lebensdauer, temps, duree, vie, tiempo, vida""",
    "and": "and, und, et, e, but, while, whereas",
    "filler": """point, points, of, is, are, was, were, to, the, a, an, with, have, has, had, will, do,
        does, did, for, up, between, parameter*, weibull, rated, rating, nominal, en, de, y, in, all, both,
        unit, units, value, values, cum, cumulative, operating, operation, running, service, fatigue, wind,
        about, approx, approximately, ca, factor, parts, population, data, status, expected, estimated""",
}
SENSOR_ROWS = "height*, depth, level, unit*, sensor*, channel*, offset, scale, *hohe, hauteur, altura"
# These count only as a whole cell.
STATUS_CODES = {"failed": "f, cm", "running": "s, c, p, pm, rc, +", "left": "lc", "interval": "ic"}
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
SUMMARIES = """total, totals, subtotal, sum, mean, average, avg, median, count, std dev, stdev, min, max,
    mtbf, mttf, weibull, summe, gesamt*, mittelwert, durchschnitt, anzahl, somme, moyenne, totaux, suma,
    media, promedio, soma"""
STATISTICS = f"""{SUMMARIES}, minimum, maximum, standard deviation, std, sd, variance,
    coefficient of variation, cv, cov, range, characteristic strength, characteristic life, b10, b10 life,
    b50, standardabweichung, variationskoeffizient, ecart type, desviacion estandar, desvio padrao"""
RESULTS = """shape, scale, beta, β, eta, η, alpha, α, lambda, λ, slope, intercept, modulus, r2, r squared,
    b10, b50, standard deviation, variance, result*, parameter*, summary, statistics, ergebnis*"""
BLANKS = ["-", "--", "---", "–", "—", ".", "*", "na", "n/a", "#n/a", "nan", "nat", "null", "none"]
MONTHS = [
    "jan*, ene*", "feb*, fev*", "mar*, mrz, maer*", "apr*, avr*, abr*", "may*, mai*", "jun*, juin",
    "jul*, juil*", "aug*, aou*, ago*", "sep*, set*", "oct*, okt*, out*", "nov*", "dec*, dez*, dic*",
]  # fmt: skip
