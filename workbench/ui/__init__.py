"""The parts of a live page: controls made from the design models, views, and the loop between them."""

from workbench.ui.comparison import ComparisonView
from workbench.ui.concepts import Concepts
from workbench.ui.controls import TABS, Controls
from workbench.ui.exchange_views import ExportView, RecoveryView
from workbench.ui.farm_runner import FarmRunner
from workbench.ui.farm_views import FarmDepths, FarmMap, FarmTable, shade_menu
from workbench.ui.headline import Headline
from workbench.ui.inputs import HARMONIC_LOADS, Menu, Number, SharedMenu
from workbench.ui.joined import Joined
from workbench.ui.lattice_views import BladedView, MemberView
from workbench.ui.load_cases import with_load_case
from workbench.ui.page import ConceptPage, Page
from workbench.ui.playback import PlaybackView
from workbench.ui.procedure_views import ProcedureBar
from workbench.ui.reading_views import ReadingPlot, ReadingView
from workbench.ui.run_bar import OnDemand, RunBar
from workbench.ui.run_views import ChannelMenu, RunPlot, StatisticsView
from workbench.ui.runner import Runner
from workbench.ui.scenes import DamageView, ModeView
from workbench.ui.session import Session
from workbench.ui.sizing_view import SizingView
from workbench.ui.sweep_view import SweepView
from workbench.ui.table_import import TableImport
from workbench.ui.verdict import ChecksView, Verdict
from workbench.ui.verification_runner import Verifier
from workbench.ui.verification_views import FiguresView, GroupList
from workbench.ui.views import PlotView, TableView
from workbench.ui.wave_views import ProfileView, TheoryView

__all__ = [
    "HARMONIC_LOADS",
    "TABS",
    "BladedView",
    "ChannelMenu",
    "ChecksView",
    "ComparisonView",
    "ConceptPage",
    "Concepts",
    "Controls",
    "DamageView",
    "ExportView",
    "FarmDepths",
    "FarmMap",
    "FarmRunner",
    "FarmTable",
    "FiguresView",
    "GroupList",
    "Headline",
    "Joined",
    "MemberView",
    "Menu",
    "ModeView",
    "Number",
    "OnDemand",
    "Page",
    "PlaybackView",
    "PlotView",
    "ProcedureBar",
    "ProfileView",
    "ReadingPlot",
    "ReadingView",
    "RecoveryView",
    "RunBar",
    "RunPlot",
    "Runner",
    "Session",
    "SharedMenu",
    "SizingView",
    "StatisticsView",
    "SweepView",
    "TableImport",
    "TableView",
    "TheoryView",
    "Verdict",
    "Verifier",
    "shade_menu",
    "with_load_case",
]
