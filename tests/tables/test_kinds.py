"""Each kind of table that is easy to misread, in several languages and layouts.

A table is read in silence, read with a warning, or refused. Whatever is said, following its advice
must lead to the right problem.
"""

import json

import pandas as pd
import pytest

import regretlab as rl
from tests.tables.advice import outcome, settled, settled_by_flags

ROWS = [[0, 4, 5], [0, 1, 9]]
THREE = [[0, 4, 5, 12], [0, 1, 9, 10], [0, 3, 7, 8]]
THREE_WAYS = [[0, 4, 5], [0, 1, 1], [0, 1, 9]]
# Read rightly in silence; read rightly with a warning; read wrongly with a warning; refused.
SILENT, WARNS, DOUBTS, REFUSES = "silent", "warns", "doubts", "refuses"
BY_ROWS = "project,0,1,2/Ads,0,4,5/Lab,0,1,9"
BY_COLUMNS = "Équipes,Nord,Sud/0,0,0/1,4,1/2,5,9"
LONG = "site,effort,revenue/Ads,1,4/Ads,2,5/Lab,1,1/Lab,2,9"
ABC = "Ads,0,4,5,12/Lab,0,1,9,10/Shop,0,3,7,8"

KINDS = {
    "clean": [
        (SILENT, "проект;0;1;2/Реклама;0;4;5/Склад;0;1;9"),
        (SILENT, "項目,0,1,2/広告,0,4,5/研究,0,1,9"),
        (SILENT, "Hanke,1,2/Mainos,4,5/Paja,1,9"),
        (SILENT, "Hanke,0,20,40/Osa 1,0,4,5/Osa 2,0,1,9"),
        (SILENT, "Tiimit,Itä,Länsi/1,4,1/2,5,9"),
        (SILENT, "Summa,Itä,Länsi/0,0,0/20,4,1/40,5,9"),
        (SILENT, "Summa,Itä,Länsi/20,4,1/40,5,9"),
        (SILENT, "kohde,tiimit,tuotto/Itä,1,4/Itä,2,5/Länsi,1,1/Länsi,2,9"),
        (SILENT, "kohde,tuotto,tiimit/Itä,4,1/Länsi,1,1/Itä,5,2/Länsi,9,2"),
        (SILENT, "Équipes,Itä,Länsi/1,10,4/2,20,9/3,30,11", [[0, 10, 20, 30], [0, 4, 9, 11]]),
        (SILENT, "project,0,1,2/Bonds,0,3,6/Lab,0,4,9", [[0, 3, 6], [0, 4, 9]]),
        (SILENT, "project,0,1,2/A,0,10,20/B,0,4,9", [[0, 10, 20], [0, 4, 9]]),
        (SILENT, "project,1,2/Ads,4,5/Lab,1,9/Kiosk,3", [*ROWS, [0, 3]]),
        (SILENT, "project,0,1,2/Ads,0,4,5/Lab,0,1,9/Idle,0", [*ROWS, [0]]),
        (SILENT, "project,0,1,2//Ads,0,4,5//Lab,0,1,2//Web,0,1,9", [ROWS[0], [0, 1, 2], ROWS[1]]),
        (SILENT, "project,0,1,2/Marginal land,0,4,3/Media,0,1,9", [[0, 4, 3], [0, 1, 9]]),
        (SILENT, "Teams,3M,7-Eleven,Lab/1,4,1,2/2,5,9,3", [*ROWS, [0, 2, 3]]),
        (SILENT, "project,1,2/3M,4,5/7-Eleven,1,9"),
        (SILENT, "Study days,Course 1,Course 2/1,3,5/2,5,5", [[0, 3, 5], [0, 5, 5]]),
        (SILENT, "Teams,A1,A2,B1,B2/1,4,1,4,1/2,5,9,5,9", ROWS * 2),
        (SILENT, "site,effort,revenue/A,1,4/A,2,5//B,1,2/B,2,9", [ROWS[0], [0, 2, 9]]),
        (SILENT, "project,1,2/A,2000,2050/B,2010,-", [[0, 2000, 2050], [0, 2010]]),
        (SILENT, "project,1,2/North/Ads,4,5/South/Lab,1,9"),
    ],
    "linear projects": [
        (SILENT, ",1,2/Ads,1,2/Lab,1,9", [[0, 1, 2], ROWS[1]]),
        (SILENT, ",1,2/Ads,10,20/Lab,14,25", [[0, 10, 20], [0, 14, 25]]),
        (SILENT, ",Ads,Lab,Web/0,0,0,0/50,4,4,1/100,8,5,9", [[0, 4, 8], *ROWS]),
        (WARNS, ",Ads,Lab,Web/0,0,0,0/1,1,4,1/2,2,5,9", [[0, 1, 2], *ROWS]),
        (SILENT, "hanke,taso,tuotto/A,1,3/A,2,3/B,1,0/B,2,6", [[0, 3, 3], [0, 0, 6]]),
    ],
    "a corner that heads its row": [
        (SILENT, "project,Ads,Lab/0,0,0/1,4,1/2,5,9"),
        (SILENT, "Plant,P1,P2/0,0,0/1,4,1/2,5,9"),
        (SILENT, "Store,R&D,Sales/20,4,1/40,5,9"),
        (SILENT, "project,Sales,Staff training,Web/0,0,0,0/5,4,1,1/10,5,1,9", THREE_WAYS),
        (WARNS, "project,Ads,Lab/1,4,1/2,5,9"),
        (REFUSES, "project,nil,low,high/1,0,4,5/2,0,1,9"),
    ],
    "projects named like spending": [
        (SILENT, "project,1,2,3/Cost,4,9,6/Lab,5,7,8", [[0, 4, 9, 6], [0, 5, 7, 8]]),
        (WARNS, "project,0,1,2/Cost,0,4,5/Lab,0,1,9"),
        (WARNS, "Teams,Ads,Investment/1,4,1/2,5,9"),
        (WARNS, "project,0,1,2/Cost,0,6,11/Ads,0,4,5/Lab,0,1,9", [[0, 6, 11], *ROWS]),
        (WARNS, f"{BY_ROWS}/Price,0,1,3", [*ROWS, [0, 1, 3]]),
        (REFUSES, "project,1,2/Ads,40,50/Lab,10,90/Cost,3,7", [[0, 40, 50], [0, 10, 90]]),
    ],
    "one table with gaps": [
        (WARNS, "project,0,1,2/Ads,0,4,5//project,0,1,2/Lab,0,1,9"),
        (WARNS, "site,effort,revenue/A,1,4/A,2,5//site,effort,revenue/B,1,1/B,2,9"),
        (WARNS, "project,0,1,2/A,0,4,5//B,0,1,2/C,0,1,9", [ROWS[0], [0, 1, 2], ROWS[1]]),
        (WARNS, "project,0,1,2/Ads,0,4,5//Web,0,1,2/Lab,0,1,9", [ROWS[0], [0, 1, 2], ROWS[1]]),
    ],
    "footnotes": [
        (DOUBTS, f"{BY_ROWS}/Stand,31,12,2024"),
        (WARNS, f"{BY_ROWS}/Source: planning office, 2026"),
        (WARNS, f"{BY_ROWS}//Lähde suunnittelu,2025"),
        (WARNS, f"{BY_ROWS}/* as revised, 3"),
        (WARNS, f"{BY_ROWS}/Stand: Oktober, 12, 2026"),
        (WARNS, f"{BY_COLUMNS}/Mise à jour,2026"),
        (WARNS, f"{LONG}/Fuente: oficina,2026"),
        (WARNS, "project,1,2/Ads,4,5/Lab,1,9/Updated: May,3,2026"),
        (WARNS, f"{BY_ROWS}/Source: office, Leeds, 2026"),
        (REFUSES, "project,1,2/Ads,4,5/Lab,1,9/Vuosi,2026"),
        (WARNS, f"{BY_ROWS}/Source: office,2026" + "/More words" * 9),
        (REFUSES, f"{BY_ROWS}/Tiimejä,3"),
        (DOUBTS, "project,1,2/Ads,4,5/Lab,1,9//Tiimejä,3"),
        (SILENT, f"{BY_ROWS}//Prepared by,J. Smith/Teams available:,3"),
        (SILENT, f'{BY_ROWS}/"Figures are rough,\nand in thousands, mostly"'),
    ],
    "titles": [
        (SILENT, f"Suunnitelma,2026/Luonnos//{BY_COLUMNS}"),
        (SILENT, f"Plan,2026/Version,3/{LONG}"),
        (WARNS, "Отчёт;вчера;полдень;черновик/вариант;0;1;2/А;0;4;5/Я;0;1;9"),
        (SILENT, "Project,Number of teams,,/,0,1,2/Ads,0,4,5/Lab,0,1,9"),
        (SILENT, "Teams,Country,/,1,2/0,0,0/1,4,1/2,5,9"),
        (REFUSES, "From,2026,2027/project,1,2/Ads,4,5/Lab,1,9"),
        (
            SILENT,
            "Profit, by crates, 2026/store     0   1   2/Old Town  0   4   5/Port      0   1   9",
        ),
        (SILENT, "Gewinn je Zahl der Kisten/Laden 0 1 2/Alte Stadt 0 4 5/Hafen 0 1 9"),
        (SILENT, "Table 2.  Profit/Crates  North  South/1       4      1/2       5      9"),
        (SILENT, "Profit for all crates/Crates North South/1 4 1/2 5 9"),
    ],
    "no corner": [
        (SILENT, "0 1 2/Ads 0 4 5/Lab 0 1 9"),
        (SILENT, "1\t2/Ads\t4\t5/Lab\t1\t9"),
        (SILENT, "Ads Lab/0 0 0/1 4 1/2 5 9"),
        (SILENT, "0 teams,1 team,2 teams/0,4,5/0,1,9"),
        (SILENT, "0,4,5/0,1,9"),
        (REFUSES, "0,1,2/0,4,5/0,1,9"),
        (REFUSES, "Ads,Lab/0,0/4,1/5,9"),
        (REFUSES, "A,B/0,0/10,1/20,9", [[0, 10, 20], [0, 1, 9]]),
    ],
    "row numbers": [
        (SILENT, "No.,Expenditure,North,South/1,0,0,0/2,10,4,1/3,20,5,9"),
        (SILENT, '"","machines","North","South"/"1",0,0,0/"2",1,4,1/"3",2,5,9'),
        (WARNS, "Sıra,Tutar,Kuzey,Güney/1,0,0,0/2,10,4,1/3,20,5,9"),
        (SILENT, "№;Сумма;Север;Юг/1;10;4;1/2;20;5;9"),
        (DOUBTS, ",koneet,Itä,Länsi/0,0,0,0/1,1,4,1/2,2,5,9"),
        (WARNS, "Rivi,Summa,Osa 1,Osa 2/1,10,4,1/2,20,5,9"),
        (DOUBTS, ",Summa,Itä,Länsi/0,0,0,0/1,10,4,1/2,20,5,9"),
        (DOUBTS, "Rivi,Summa,Itä,Länsi/1,10,4,1/2,20,5,9"),
        (DOUBTS, "Rivi,Summa,Itä,Länsi/1,1,4,1/2,2,5,9"),
        (SILENT, "Rivi,Hanke,0,1,2/1,Ads,0,4,5/2,Lab,0,1,9", ROWS),
        (SILENT, "Rivi,kohde,tiimit,tuotto/1,A,1,4/2,A,2,5/3,B,1,1/4,B,2,9"),
        (SILENT, ",project,0,1,2/0,101,0,4,5/1,102,0,1,9"),
    ],
    "numbered projects": [
        (SILENT, "Precinct,0,1,2/1,0,4,5/2,0,1,9"),
        (SILENT, "Piiri,0,1,2/101,0,4,5/205,0,1,9"),
        (SILENT, "Tiimit,1,2/0,0,0/1,4,1/2,5,9"),
        (SILENT, "Importe;Planta 1;Planta 2/0;0;0/20;4;1/40;5;9"),
        (SILENT, "Summa;Tehdas 1;Tehdas 2/20;4;1/40;5;9"),
        (SILENT, ",1,2/Tehdas 1,4,5/Tehdas 2,1,9"),
        (REFUSES, "Piiri,1,2/1,4,5/2,1,9"),
        (WARNS, "Tiimit,Tehdas 1,Tehdas 2/1,4,1/2,5,9"),
    ],
    "levels in any column": [
        (SILENT, "Ads,Teams,Lab/4,1,1/5,2,9"),
        (WARNS, "Itä,Länsi,Tiimit/0,0,0/4,1,1/5,9,2"),
        (WARNS, "Itä,Summa,Länsi/4,20,1/5,40,9"),
        (WARNS, "Ads,Lab,Crew/4,1,1 person/5,9,2 people"),
        (SILENT, "Size,Teams,Ads,Lab/small,1,4,1/large,2,5,9"),
        (SILENT, "0,1,2,Hanke/0,4,5,Ads/0,1,9,Lab"),
    ],
    "amounts": [
        (SILENT, "channel,0,500k,1M/Ads,0,4,5/Lab,0,1,9"),
        (SILENT, "channel,$0,$750K,$1.5M/Ads,0,4,5/Lab,0,1,9"),
        (SILENT, 'channel,"$1,000","$2,000"/Ads,4,5/Lab,1,9'),
        (SILENT, "Kanal;500 Tsd. €;1 Mio. €/Ads;4;5/Lab;1;9"),
        (SILENT, "project,0 people,1 person,2 people/Ads,0,4,5/Lab,0,1,9"),
        (SILENT, "projekt,none,1 osoba,2 osoby/Ads,0,4,5/Lab,0,1,9"),
        (SILENT, "人手,北,南/1人,4,1/2人,5,9"),
        (SILENT, "task,crew,gain/A,1 person,4/A,2 people,5/B,1 person,1/B,2 people,9"),
        (SILENT, 'project,1,2/A,"$4,000",$5k/B,$950,"$9,000"', [[0, 4e3, 5e3], [0, 950, 9e3]]),
        (SILENT, "project,1,2/A,400k,1.2M", [[0, 4e5, 1.2e6]]),
        (SILENT, "project  1       2/A        $4,000  $5,000", [[0, 4000, 5000]]),
        (REFUSES, "project,1 day,2 weeks/Ads,4,5/Lab,1,9"),
    ],
    "thousands": [
        (
            REFUSES,
            "proyecto,1,2/Norte,950,12.500/Sur,800,11.000",
            [[0, 950, 12500], [0, 800, 11e3]],
        ),
        (DOUBTS, "proyecto,1,2/Norte,951,1.234", [[0, 951, 1234]]),
        (DOUBTS, "proyecto,1,2/Norte,4.000,5.500", [[0, 4000, 5500]]),
        (WARNS, "Projekt;1;2/Nord;900 €;1.100 €", [[0, 900, 1100]]),
        (WARNS, 'project,1,2/A,"4,000","5,500"', [[0, 4000, 5500]]),
        (SILENT, "project,1,2/A,1.125,2.375/B,2,3", [[0, 1.125, 2.375], [0, 2, 3]]),
    ],
    "rows of spending": [
        (DOUBTS, "hanke,1,2,3/Meno,10,20,30/Ads,45,52,80", [[0, 45, 52, 80]]),
        (WARNS, "project,0,1,2/Spend ($k),0,10,20/Ads,0,4,5/Lab,0,1,9"),
        (WARNS, "Projekt,1,2/Ads,4,5/Lab,1,9/Kosten,10,20"),
        (REFUSES, "project,0,1,2/Cost,0,12,25/Ads,0,4,5/Lab,0,1,9"),
        (REFUSES, "hanke,0,1,2/Meno (t€),0,10,20/Ads,0,4,5/Lab,0,1,9"),
        (DOUBTS, "hanke,0,1,2/Meno,0,10,20/Ads,0,4,5/Lab,0,1,9"),
        (DOUBTS, "project,0,1,2/Staff,0,2,4/Ads,0,4,5/Lab,0,1,9"),
        (WARNS, "Teams,Ads,Lab,Cost/1,4,1,10/2,5,9,20"),
        (WARNS, "project,Priority,1,2/Ads,3,4,5/Lab,1,1,9"),
        (REFUSES, "project,1,2,Priority/Ads,4,5,3/Lab,1,9,1"),
    ],
    "pairs": [
        (REFUSES, "Proposal,c1,r1,c2,r2/1,0,0,0,0/2,1,4,1,1/3,2,5,2,9"),
        (
            REFUSES,
            "Itä meno,Itä tulo,Länsi meno,Länsi tulo/1,4,1,1/2,5,3,9",
            [ROWS[0], [0, 1, None, 9]],
        ),
        (
            REFUSES,
            ",Plant 1,,Plant 2,/No.,cost,gain,cost,gain/1,1,4,2,9/2,2,5,-,-",
            [ROWS[0], [0, None, 9]],
        ),
    ],
    "long tables": [
        (WARNS, "task,workers,cost,npv/A,1,10,4/A,2,20,5/B,1,20,1/B,2,30,9"),
        (REFUSES, "task,workers,cost,leads/A,1,10,4/A,2,20,5/B,1,20,1/B,2,30,9"),
        (REFUSES, "kohde,tiimit,meno,tulo/A,1,10,4/A,2,25,5/B,1,20,1/B,2,30,9"),
        (SILENT, "channel,cost,leads/TV,10,4/TV,20,5/Web,10,1/Web,20,9"),
        (SILENT, "channel,leads,cost/TV,4,10/TV,5,20/Web,1,10/Web,9,20"),
        (SILENT, "task,days,workers/A,4,1/A,5,2/B,1,1/B,9,2"),
        (SILENT, "group,weight,value/1,0,0/1,1,4/1,2,5/2,0,0/2,1,1/2,2,9"),
        (SILENT, "osa,määrä,tulo/7,1,4/7,2,5/9,1,1/9,2,9"),
        (WARNS, "osa,määrä,tulo/1,1,4/1,2,5/2,1,1/2,2,9"),
        (SILENT, "region,site,effort,revenue/N,A,1,4/N,A,2,5/N,B,1,1/N,B,2,9"),
        (SILENT, "site,effort,revenue/Ads,,/,1,4/,2,5/Lab,,/,1,1/,2,9"),
        (SILENT, "site,effort,revenue/Café,1,4/Cafe\u0301,2,5/Lab,1,1/Lab,2.0,9"),
    ],
    "totals": [
        (REFUSES, f"project,0,1,2,3/Company,0,8,21,30/{ABC}", THREE),
        (REFUSES, f"hanke,0,1,2,3/{ABC}/Kaikki,0,8,21,30", THREE),
        (REFUSES, f"hanke,0,1,2,3/{ABC}/,0,8,21,30", THREE),
        (WARNS, "проект;1;2/А;4,1;5,2/Б;1,1;9,2/Итого;5,3;14,4", [[0, 4.1, 5.2], [0, 1.1, 9.2]]),
        (
            REFUSES,
            "hanke;1;2/Itä;4,1;5,2/Länsi;1,1;9,2/Kaikki;5,3;14,4",
            [[0, 4.1, 5.2], [0, 1.1, 9.2]],
        ),
        (REFUSES, "hanke,1,2/Itä,41,52/Länsi,11,92/Kaikki,53,143", [[0, 41, 52], [0, 11, 92]]),
        (WARNS, "Teams,Ads,Lab/1,4,1/2,5,9/Total,9,10"),
        (REFUSES, "Tiimit,Kaikki,Itä,Länsi/1,5,4,1/2,14,5,9"),
        (REFUSES, "hanke,1,2,Kaikki/Ads,4,5,9/Lab,1,9,10"),
        (REFUSES, f"{BY_COLUMNS}/Ensemble,9,10"),
        (REFUSES, f"{LONG}/Kaikki,1,5/Kaikki,2,14"),
        (REFUSES, f"{LONG}/Total,,19"),
        (
            REFUSES,
            "hanke,1,2/Ads,4,5/Lab,1,9/Itä,5,14/Web,2,3/TV,4,4/Länsi,6,7/Kaikki,11,21",
            [*ROWS, [0, 2, 3], [0, 4, 4]],
        ),
        (DOUBTS, "hanke,1,2/Osa 1,4,5/Osa 2,1,9/Osa kaikki,5,14"),
        (WARNS, "project,Total,1,2/Ads,9,4,5/Lab,10,1,9"),
        (DOUBTS, f"{BY_ROWS}/Keskiarvo,0,2.5,7"),
        (REFUSES, f"{BY_ROWS}/Total Oil,0,3,3", [*ROWS, [0, 3, 3]]),
    ],
    "second tables": [
        (DOUBTS, f"{BY_ROWS}/Viime vuosi,0,1,2/Print,0,30,40"),
        (DOUBTS, "hanke,10,20/Ads,4,5/Lab,1,9/Viime vuosi,10,20/Print,30,40"),
        (REFUSES, f"{BY_ROWS}//project,0,1,2/Ads,0,30,40/Lab,0,3,4"),
        (REFUSES, "Revenue,0,1,2/Ads,0,4,5/Lab,0,1,9//Last year,0,1,2/Print,0,30,40"),
        (REFUSES, "Viime vuosi,1,2/Print,30,40/Nyt/Tulo,0,1,2/Ads,0,4,5/Lab,0,1,9"),
        (REFUSES, f"{BY_ROWS}//Last year,0,1,2/Print,0,3,4"),
        (REFUSES, f"{BY_ROWS}//Vanha,0,1,2/Print,0,30,40"),
        (REFUSES, "Nyt,0,1,2/Ads,0,4,5/Lab,0,1,9//Vanha,0,1,2/Print,0,3,4"),
        (REFUSES, f"{BY_ROWS}//Vanha,10,20/Print,30,40/Radio,3,4"),
        (REFUSES, f"{BY_ROWS}/Cost,0,1,2/Print,0,30,40"),
        (REFUSES, f"{BY_COLUMNS}//Équipes,Est,Ouest/3,7,7/4,8,8"),
        (REFUSES, "Teams,Ads,Lab,,Vanha,Print/1,4,1,,1,30/2,5,9,,2,40"),
        (REFUSES, "project,1,2,,project,1,2/Ads,4,5,,Print,30,40/Lab,1,9,,Radio,3,4"),
        (REFUSES, f"{BY_ROWS}//Last year/project,0,1,2/Print,0,30,40"),
        (WARNS, "project,1,2,,,/Ads,4,5,,Budget,3/Lab,1,9"),
        (WARNS, "Teams,Ads,Lab,,,/1,4,1,,Budget,3/2,5,9"),
    ],
    "marginal values": [
        (REFUSES, "Marginal revenue of each extra team/project,1,2/Ads,4,1/Lab,1,8"),
        (REFUSES, "Grenzertrag;Ads;Lab/1;4;1/2;1;8"),
        (REFUSES, "site,effort,incremental gain/Ads,1,4/Ads,2,1/Lab,1,1/Lab,2,8"),
        (REFUSES, "project,1st team,2nd team/Ads,4,1/Lab,1,8"),
        (
            REFUSES,
            "project,1,2/Ads,0.2,0.1/Lab,1,8/Note: gain per extra team",
            [[0, 0.2, 0.3], ROWS[1]],
        ),
        (DOUBTS, "hanke,1,2,3/Ads,5,3,1/Lab,4,4,2", [[0, 5, 8, 9], [0, 4, 8, 10]]),
    ],
    "placeholders": [
        (REFUSES, "project,V1,V2,V3/Ads,0,4,5/Lab,0,1,9"),
        (REFUSES, "Spalte1;Spalte2;Spalte3;Spalte4/Ads;0;4;5/Lab;0;1;9"),
        (WARNS, "project,V1,V2/Ads,4,5/Lab,1,9"),
        (REFUSES, "project,X1,X2,X3/Ads,0,4,5/Lab,0,1,9"),
        (SILENT, "project,X0,X1,X2/Ads,0,4,5/Lab,0,1,9"),
        (SILENT, "project,Level 1,Level 2/Ads,4,5/Lab,1,9"),
    ],
    "notes": [
        (WARNS, "Teams,Ads,Lab,Web/1,4,1,ca. 3/2,5,9,ca. 7"),
        (SILENT, 'project,1,2,Huom/Ads,4,5,"halpa, nopea, hyvä\nkysy 2, 3"/Lab,1,9,ok'),
        (SILENT, '"Teams\nsent","Ads\n(new)",Lab,Notes/1,4,1,"a,b,c\nd"/2,5,9,'),
    ],
    "JSON": [
        (SILENT, json.dumps([["project", 1, 2], ["Ads", 4, 5], ["Lab", 1, 9]])),
        (SILENT, json.dumps([{"name": "A", "1": 4, "2": 5}, {"name": "B", "2": 9, "1": 1}])),
        (SILENT, json.dumps([{"Teams": 1, "A": 4, "B": 1}, {"Teams": 2, "A": 5, "B": 9}])),
        (SILENT, json.dumps({"A": {"1": 4, "2": 5}, "B": {"1": 1, "2": 9}})),
        (SILENT, json.dumps({"Teams": [1, 2], "A": [4, 5], "B": [1, 9]})),
        (SILENT, json.dumps({"p": list("AABB"), "x": [1, 2, 1, 2], "y": [4, 5, 1, 9]})),
        (SILENT, json.dumps({"Staff": [0, 4, 5], "7": [0, 1, 9]})),
        (SILENT, "[[0, 1, 2], [0, 2, 3], [0, 3, 5]]", [[0, 1, 2], [0, 2, 3], [0, 3, 5]]),
    ],
}
CASES = [
    pytest.param(*(*case, ROWS)[:3], id=f"{kind} {i}")
    for kind, cases in KINDS.items()
    for i, case in enumerate(cases)
]
ADVISED = [  # the quick tests take the first of each kind
    pytest.param(text, id=f"{kind} {i}", marks=[pytest.mark.slow] if i else [])
    for kind, cases in KINDS.items()
    for i, text in enumerate(case[1] for case in cases if case[0] != SILENT)
]


@pytest.mark.parametrize(("expected", "text", "rows"), CASES)
def test_kind(expected, text, rows):
    text = text.replace("/", "\n")
    p, said = outcome(text)
    right = p is not None and p.rows == rows
    found = REFUSES if p is None else (WARNS if right else DOUBTS) if said else right and SILENT
    assert found == expected, (p and p.rows, said)
    if said:
        assert "cell " in said[0].lower()
        assert rows in [p.rows for p in settled(text, {})], said


@pytest.mark.parametrize("text", ADVISED)
def test_advice_leads_to_the_same_problems_as_flags(text, tmp_path):
    text = text.replace("/", "\n")
    (path := tmp_path / "table.csv").write_text(text, "utf-8")
    assert settled_by_flags(path) == settled(text, {})


@pytest.mark.parametrize(
    "text",
    [
        "task,workers,cost\nA,1,30\nA,2,16\nB,1,20\nB,2,12",
        "Aufgabe;Leute;Kosten\nA;1;30\nA;2;16\nB;1;20\nB;2;12",
        "project (cost),1,2\nA,30,16\nB,20,12",
    ],
)
def test_falling_costs_with_no_level_zero(text):
    p, (said,) = outcome(text)
    assert (p.sense, p.rows) == ("min", [[None, 30, 16], [None, 20, 12]])
    assert "level 0" in said
    assert [p.rows[0][0] for p in settled(text, {})] == [0, None]


@pytest.mark.parametrize(
    ("text", "options", "rows"),
    [
        ("Plant 1,Plant 2\n0,0\n4,1\n5,9", {"header": "no"}, ROWS),
        ("0,4,5", {"header": "no"}, ROWS[:1]),
        ("project,Ads,Lab\n50,4,1\n100,5,9", {"levels": "from1"}, ROWS),
    ],
)
def test_one_option_is_enough(text, options, rows):
    p, said = outcome(text, **options)
    assert (p.rows, said) == (rows, [])


def test_a_letter_makes_a_name_of_a_heading():
    p, said = outcome(pd.DataFrame({"Product X": ROWS[0], "Product Y": ROWS[1]}))
    assert (p.rows, said) == (ROWS, [])


def test_a_frame_s_own_column_of_levels_is_preferred_to_its_index():
    p, (said,) = outcome(pd.DataFrame({"Tiimit": [0, 1, 2], "Itä": ROWS[0], "Länsi": ROWS[1]}))
    assert p.rows == ROWS
    assert "levels_in" in said


def test_rising_costs_start_from_nothing():
    p, said = outcome("plant,1,2\nA,4,9\nB,5,7", sense="min")
    assert (p.rows, said) == ([[0, 4, 9], [0, 5, 7]], [])


def test_falling_values_may_be_costs():
    found = settled("task,workers,days\nA,1,6\nA,2,3\nB,1,4\nB,2,2", {})
    assert rl.Problem({"A": [None, 6, 3], "B": [None, 4, 2]}, sense="min") in found
