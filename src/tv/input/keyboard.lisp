;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; The keyboard process, and how its characters reach the selected window.

(defvar kbd-io-buffer (make-io-buffer 512) "What has been typed and has not yet been given to any window.")
(defvar kbd-process nil "The process that reads the keyboard.")

(defvar kbd-global-intercepted-characters '((#\terminal kbd-esc) (#\system kbd-sys))
  "An alist of (character function argument...) for keys that act at once in any window.
The function gets the character, the selected window and the arguments, in the keyboard process.")

(defvar use-kbd-buttons t
  "If true, the keys Roman I, II and III are the mouse buttons while Mode-Lock is down.")

(defvar cold-load-stream nil
  "A stream to the console that does without the window system.")

(defvar *cold-load-reader* nil
  "The process that gets all typed characters, through the cold load stream, or NIL.")

(defun selected-io-buffer ()
  "The input buffer of the selected window, or NIL."
  (and selected-window (send-if-handles selected-window :io-buffer)))

(defun kbd-input-source (buffer)
  "The I//O buffer that has the next input for a reader of BUFFER, or NIL if there is none yet."
  (cond ((io-buffer-can-get-p buffer) buffer)
        ((and (not (io-buffer-empty-p kbd-io-buffer))
              (memq (io-buffer-state buffer) '(nil :output))
              (eq buffer (selected-io-buffer)))
         kbd-io-buffer)))

(defun kbd-paste-waiting-p (buffer)
  "True if the next input for a reader of BUFFER was pasted."
  (let ((source (kbd-input-source buffer)))
    (and source (typep (io-buffer-peek source) 'paste))))

(defun kbd-prepare-to-wait (buffer)
  "Notes that this process may now wait for the user to type into BUFFER, and so must keep nobody else waiting."
  (setf (io-buffer-last-output-process buffer) current-process)
  (unless (kbd-input-source buffer)
    (release-keyboard)
    (sheet-release-locks)))

(defun kbd-io-buffer-get (buffer &optional no-hang-p (whostate "Keyboard"))
  "Like IO-BUFFER-GET, but the selected window's BUFFER also gets what is typed."
  (unless no-hang-p
    (kbd-prepare-to-wait buffer))
  (io-buffer-get-from buffer #'kbd-input-source no-hang-p whostate))

(defun kbd-wait-for-input-with-timeout (buffer timeout &optional (whostate "Keyboard"))
  "Waits until BUFFER has input, or for TIMEOUT 60ths of a second. True if there is input."
  (kbd-prepare-to-wait buffer)
  (process-wait-with-timeout whostate timeout #'kbd-input-source buffer))

(defun kbd-wait-for-input-or-deexposure (buffer window &optional (whostate "Keyboard"))
  "Waits until BUFFER has input or WINDOW is not exposed."
  (kbd-prepare-to-wait buffer)
  (process-wait whostate #'(lambda () (or (kbd-input-source buffer) (not (sheet-exposed-p window))))))

(defun kbd-snarf-input (buffer &optional not-from-hardware)
  "Moves what has been typed into BUFFER, if that is the selected window's."
  (declare (ignore not-from-hardware))
  (without-interrupts
    (when (eq buffer (selected-io-buffer))
      (loop until (io-buffer-empty-p kbd-io-buffer)
            do (io-buffer-make-room buffer)
               (io-buffer-store buffer (io-buffer-take kbd-io-buffer))))))

(defun kbd-leave-typeahead ()
  "Gives the selected window what has been typed so far, before the user switches to another."
  (let ((buffer (reporting-errors ("the keyboard process") (selected-io-buffer))))
    (when buffer
      (kbd-snarf-input buffer))))

(defun kbd-char-typed-p ()
  "True if the selected window has input, even if interrupts have been off since it was typed."
  (let ((buffer (selected-io-buffer)))
    (or (%key-typed-p) (and buffer (kbd-input-source buffer) t))))

(defun kbd-tyi () "Reads a character from TERMINAL-IO." (send terminal-io :tyi))
(defun kbd-tyi-no-hang () "Reads a character from TERMINAL-IO if there is one." (send terminal-io :tyi-no-hang))
(defun kbd-char-available () "True if TERMINAL-IO has input." (send terminal-io :listen))

;;; The keyboard process

(defun kbd-next-key ()
  "Waits for a key, in the keyboard process. A letter with Control or the like is upper case unless shifted."
  (process-wait "Keyboard" #'%key-typed-p)
  (note-keyboard-activity)
  (let* ((char (%take-key))
         (code (ldb %%kbd-char char))
         (buffer (reporting-errors ("the keyboard process") (selected-io-buffer))))
    (if (and (plusp (ldb %%kbd-control-meta char))
             (or (<= #/A code #/Z) (<= #/a code #/z))
             (not (and buffer (getf (io-buffer-plist buffer) :dont-upcase-control-characters))))
        (logxor char (- #/a #/A))
        char)))

(defun call-character-handler (entry window)
  "Acts on ENTRY, an element (character function argument...) of an alist of asynchronous characters."
  (apply (second entry) (first entry) window (cddr entry)))

(defun kbd-mouse-button (char)
  "The mouse button, 0 to 2, that the key CHAR stands for while Mode-Lock is down; or NIL."
  (and use-kbd-buttons (find-position-in-list char '(#\roman-i #\roman-ii #\roman-iii))))

(defun kbd-dispatch (char)
  "Acts on CHAR at once, or queues it for whichever window reads it."
  (let ((global (assq char kbd-global-intercepted-characters))
        (button (kbd-mouse-button char))
        (window selected-window))
    (cond (*cold-load-reader* (send cold-load-stream :take-key char))
          ((and button (key-state :mode-lock)) (%press-mouse-button button))
          (global (call-character-handler global window))
          ((and window (reporting-errors ("the keyboard process")
                         (send-if-handles window :asynchronous-character-p char)))
           (send window :handle-asynchronous-character char))
          (t (io-buffer-force kbd-io-buffer char)))))

(defun kbd-process-top-level ()
  "Reads the keyboard for ever."
  (do-forever
    (reporting-errors ("the keyboard process")
      (process-wait "Keyboard" #'%key-typed-p)
      (let ((pasted (%take-paste)))
        (cond (pasted (note-keyboard-activity)
                      (io-buffer-force kbd-io-buffer (make-paste pasted)))
              (t (kbd-dispatch (kbd-next-key))))))))

;;; A command that switches windows holds back later keys, which are meant for the new window.

(defvar *keyboard-holder* nil "The process that the keyboard process is waiting for, or NIL.")

(defconst keyboard-hold-limit 600 "The longest that a command holds the keyboard, in 60ths of a second.")

(defun release-keyboard ()
  "Lets the keyboard process go on, if it is waiting for this process."
  (when (eq *keyboard-holder* current-process)
    (setq *keyboard-holder* nil))
  nil)

(defun run-holding-keyboard (name function)
  "Calls FUNCTION in a new process, and waits until it has finished, failed or come to read a key itself."
  (kbd-leave-typeahead)
  (without-interrupts
    (setq *keyboard-holder*
          (process-run-function (list :name name :priority 20)
                                #'(lambda ()
                                    (unwind-protect (condition-bind ((error #'(lambda (ignore) (release-keyboard))))
                                                      (funcall function))
                                      (release-keyboard))))))
  (process-wait-with-timeout name keyboard-hold-limit #'(lambda () (null *keyboard-holder*))))
