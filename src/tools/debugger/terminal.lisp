;;; -*- Mode: Lisp; Package: EH; Base: 10 -*-
;;; Finding a window on which a stopped process can talk to the user.

(defvar *waiting-processes* nil
  "The (process window) pairs of the processes that have stopped and wait for a window, the newest first.")

(defun interactive-stream-p (stream)
  (and (neq stream 'si:null-stream)
       (ignore-errors (and (operation-handled-p stream :tyi) (operation-handled-p stream :tyo)))))

(defun stream-window (stream)
  "The window behind STREAM, or STREAM itself. A process that has no terminal gets a background window."
  (cond ((eq stream si:syn-terminal-io) (stream-window *terminal-io*))
        ((typep stream 'tv:background-stream) (send stream :background-window))
        ((and (interactive-stream-p stream) (not (cramped-hidden-window-p stream))) stream)
        (t (stream-window (tv:make-background-stream current-process)))))

(defun hidden-window-p (stream)
  "True if STREAM is a window whose output would not be seen. A typeout window comes up by itself."
  (and (typep stream 'tv:sheet)
       (not (tv:sheet-visible-p (if (operation-handled-p stream :expose-for-typeout)
                                    (send stream :superior)
                                  stream)))))

(defun cramped-hidden-window-p (stream)
  "True if STREAM is a window that is out of sight, and too small to be worth bringing up for the debugger."
  (and (hidden-window-p stream) (< (tv:sheet-number-of-inside-lines stream) 3)))

(defun await-window (window)
  "Notifies the user that WINDOW is wanted, and waits until it shows.
Returns NIL; or, if EH lends a stream meanwhile, a list of that and the function that gives it back."
  (let ((entry (list current-process window)))
    (catch 'use-stream
      (unwind-protect
          (progn (without-interrupts (push entry *waiting-processes*))
                 (send window :notice :error)
                 nil)
        (without-interrupts (setq *waiting-processes* (remq entry *waiting-processes*)))))))

(defun call-with-interactive-stream (stream function)
  "Calls FUNCTION with *TERMINAL-IO* bound to something that the user can see, preferably STREAM."
  (tv:sheet-release-locks)
  (let* ((inhibit-scheduling-flag nil)
         (own (stream-window stream))
         (hidden (hidden-window-p own))
         (loan nil))
    (unwind-protect
        (progn (setq loan (and hidden (await-window own)))
               (let ((*terminal-io* (or (first loan) own)))
                 (funcall function)))
      (when loan
        (funcall (second loan)))
      (when (and hidden (typep own 'tv:background-lisp-interactor))
        (send own :deactivate)))))

(defmacro with-interactive-stream ((stream) &body body)
  "Runs BODY with *TERMINAL-IO* bound to something that the user can see, preferably STREAM."
  `(call-with-interactive-stream ,stream #'(lambda () . ,body)))

(defun tv:find-process-in-error ()
  "Returns the process that last got an error and waits for its window, and that window; or NIL."
  (values (first (car *waiting-processes*)) (second (car *waiting-processes*))))

(defun tv:choose-process-in-error ()
  "Asks about each process that has got an error and waits for its window. Returns the chosen one and its window."
  (dolist (entry *waiting-processes*)
    (when (y-or-n-p "Debug process ~A? " (send (first entry) :name))
      (return (values-list entry)))))
