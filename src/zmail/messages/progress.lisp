;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Showing how far a command has come through a great many messages.

(defvar *activity* nil "What this command is busy with, in a few words; or NIL.")
(defvar *progress-shown-p* nil "Whether the echo area has told of *ACTIVITY*.")

(defconst *msgs-between-reports* 2000 "How many messages go by between two calls of NOTE-PROGRESS.")

(defmacro with-progress ((format-string . format-args) &body body)
  "Run BODY. If it takes long, the echo area says what is going on, and how much of it is done."
  `(let ((*activity* (format nil ,format-string . ,format-args))
         (*progress-shown-p* nil))
     (unwind-protect (progn . ,body)
       (and *progress-shown-p* (typein-line "")))))

(defun note-progress (percent)
  "Report on *ACTIVITY*, and give other processes a turn. The primitives that take long call this too."
  (when (and *activity* *editor*)
    (setq *progress-shown-p* t)
    (report-progress "~A: ~D%.  Control-Abort stops it." *activity* percent))
  (process-allow-schedule))

(defun note-step (count total)
  "Call NOTE-PROGRESS now and then, as COUNT goes up from 1 to TOTAL."
  (when (zerop (\ count *msgs-between-reports*))
    (note-progress (// (* 100 count) total))))

(defun mapcar-with-progress (function list)
  "Like MAPCAR over one list."
  (loop with total = (length list)
        for element in list
        for count from 1
        do (note-step count total)
        collect (funcall function element)))

(defun subset-with-progress (predicate list)
  "Like SUBSET of one list."
  (loop for element in list
        for wanted-p in (mapcar-with-progress predicate list)
        when wanted-p collect element))
