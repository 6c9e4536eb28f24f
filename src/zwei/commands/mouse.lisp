;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The mouse in an editor window.

(defvar *editor-menu-commands*
        '(com-quick-undo com-kill-region com-save-region com-yank com-indent-region com-uppercase-region
          com-lowercase-region com-quick-arglist com-edit-definition com-compile-region com-find-file com-save-file
          com-list-buffers com-list-sections com-kill-or-save-buffers com-two-windows com-one-window)
  "What the right button offers, so far as the editor has it.")

(defun mouse-bp ()
  "The place in the current window that the mouse is at now."
  (multiple-value-bind (x y) (tv:mouse-position-in *window*)
    (window-bp-at *window* x y)))

(defun clicked-bp ()
  "The place that was clicked on, or for a key that of the mouse."
  (if *mouse-click* (apply #'window-bp-at *mouse-click*) (mouse-bp)))

(defun follow-mouse (function)
  "Calls FUNCTION with the place clicked on, and with each place that the mouse is dragged to."
  (funcall function (clicked-bp))
  (loop for (x y buttons) = (list tv:mouse-x tv:mouse-y tv:mouse-last-buttons)
        until (or (zerop buttons) (input-pending-p))
        do (let ((inside-y (nth-value 1 (tv:mouse-position-in *window*))))
             (cond ((minusp inside-y) (scroll-window *window* -1))
                   ((> inside-y (tv:sheet-height *window*)) (scroll-window *window* 1))))
           (funcall function (mouse-bp))
           (redisplay)
           (tv:mouse-wait x y buttons))
  dis-bps)

(defun show-region (point mark)
  (set-region point mark)
  (setf (window-mark-p *window*) (not (bp-= point mark))))

(defcom com-mouse-mark-region "Moves point to the mouse. Dragging with the button down marks a region." (km)
  (let ((start (clicked-bp)))
    (follow-mouse #'(lambda (bp) (show-region bp start)))))

(defun thing-at (bp)
  "The start and end of the line, list, string, atom or word that BP is at."
  (let* ((character (or (bp-char bp) #\return))
         (syntax (if (< character 256) (aref *list-syntax-table* character) list-alphabetic)))
    (multiple-value-bind (start end)
        (cond ((= syntax list-open) (values bp (forward-sexp bp)))
              ((= syntax list-close) (values (forward-sexp (forward-char bp) -1) (forward-char bp)))
              ((= syntax list-double-quote)
               (let ((start (if (eq (lisp-context bp) :string) (forward-up-list bp -1) bp)))
                 (values start (forward-sexp start))))
              ((or (beg-line-p bp) (end-line-p bp)) (values (beg-line bp) (end-line bp)))
              (t (let* ((motion (if (mode-on-p 'lisp-mode) 'forward-atom 'forward-word))
                        (end (funcall motion bp 1)))
                   (values (and end (funcall motion end -1)) end))))
      (if (and start end) (values start end) (values bp bp)))))

(defcom com-mouse-mark-thing "Makes the word, atom, list, string or line under the mouse the region." (km)
  (follow-mouse #'(lambda (bp) (multiple-value-call #'show-region (thing-at bp)))))

(defcom com-mouse-move-region "Moves the mouse to point." (km)
  (multiple-value-bind (x y) (bp-visible-p *window* (point))
    (when x
      (send *window* :set-mouse-cursorpos x y)))
  dis-none)

(defcom com-mouse-kill-yank
        "Saves the region on the kill history; done again at once, deletes it. Otherwise yanks." (km)
  (cond ((eq *last-command-type* 'mouse-save)
         (begin-undo-batch *interval* "Kill")
         (delete-interval (point) (mark))
         (setf (window-mark-p *window*) nil))
        ((and (region-p) (not (bp-= (point) (mark))))
         (com-save-region)
         (setq *current-command-type* 'mouse-save))
        (t (execute-command 'com-yank)))
  dis-text)

(defun command-menu-item (command)
  (list (command-name command) :value command :documentation (first-line (command-documentation command))))

(defcom com-mouse-menu "Offers a menu of commands." (km)
  (let* ((available (available-commands (active-comtabs)))
         (command (tv:menu-choose (loop for command in *editor-menu-commands*
                                        when (rassq command available) collect (command-menu-item command)))))
    (if command (execute-command command) dis-none)))

(set-comtab *standard-comtab*
            '("Mouse-L-1" com-mouse-mark-region
              "Mouse-L-2" com-mouse-move-region
              "Mouse-M-1" com-mouse-mark-thing
              "Mouse-M-2" com-mouse-kill-yank
              "Mouse-R-1" com-mouse-menu))
