# A project in the layout of Casio's SDK. addin reads APLOBJS and runs nothing.
include ..\COM_LNK\MakeSDK.1

TARGET = habits
PROGNAME = "Habits"
VERSION = 0100
APLOBJS = $(ODIR)\main.obj $(ODIR)\draw.obj $(ODIR)\record.obj

include ..\COM_LNK\MakeSDK.2
